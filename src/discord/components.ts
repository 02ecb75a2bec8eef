import type {
  APIActionRowComponent,
  APIButtonComponent,
  APIModalInteractionResponseCallbackData,
} from 'discord-api-types/v10';
import { clip } from './text.ts';

// discord-api-types has these numbers as enums, which would pull the whole package into the Worker.
const [ROW, BUTTON, TEXT_INPUT, LABEL] = [1, 2, 4, 18];
const LOOKS = { plain: 2, success: 3, danger: 4 };
const PARAGRAPH = 2;

export interface Button {
  id: string;
  label: string;
  look: keyof typeof LOOKS;
}

export const buttons = (...row: Button[]): APIActionRowComponent<APIButtonComponent>[] =>
  row.length
    ? [
        {
          type: ROW,
          components: row.map(({ id, label, look }) => ({
            type: BUTTON,
            style: LOOKS[look],
            custom_id: id,
            label: clip(label, 80),
          })),
        },
      ]
    : [];

export type Modal = APIModalInteractionResponseCallbackData;

export const reasonModal = (id: string, title: string, label: string): Modal => ({
  custom_id: id,
  title: clip(title, 45),
  components: [
    {
      type: LABEL,
      label: clip(label, 45),
      component: { type: TEXT_INPUT, custom_id: 'reason', style: PARAGRAPH, required: false, max_length: 500 },
    },
  ],
});

export interface Submitted {
  value?: string;
  component?: Submitted;
  components?: Submitted[];
}

/** What was typed into a modal's first input, wherever that is nested. */
export const typedIn = ({ value, component, components }: Submitted): string | undefined => {
  const inner = component ?? components?.[0];
  return inner ? typedIn(inner) : value;
};
