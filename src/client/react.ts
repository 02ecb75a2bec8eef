'use client';

export type { ActionState, Callbacks } from './react-state.ts';
export { useAction, useOptimisticAction } from './use-action.ts';
export { useStateAction } from './use-state-action.ts';
