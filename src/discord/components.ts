import type {
  APIActionRowComponent,
  APIButtonComponent,
  APIModalInteractionResponseCallbackData,
} from 'discord-api-types/v10';
import { truncate } from './text.ts';

// discord-api-types has these numbers as enums, which would pull the whole package into the Worker.
const [ACTION_ROW, BUTTON, TEXT_INPUT, LABEL] = [1, 2, 4, 18];
const BUTTON_STYLES = { secondary: 2, success: 3, danger: 4 };
const PARAGRAPH = 2;

export interface Button {
  id: string;
  label: string;
  style: keyof typeof BUTTON_STYLES;
}

export const buttonRow = (...row: Button[]): APIActionRowComponent<APIButtonComponent>[] =>
  row.length
    ? [
        {
          type: ACTION_ROW,
          components: row.map(({ id, label, style }) => ({
            type: BUTTON,
            style: BUTTON_STYLES[style],
            custom_id: id,
            label: truncate(label, 80),
          })),
        },
      ]
    : [];

export type Modal = APIModalInteractionResponseCallbackData;

export const reasonModal = (id: string, title: string, label: string): Modal => ({
  custom_id: id,
  title: truncate(title, 45),
  components: [
    {
      type: LABEL,
      label: truncate(label, 45),
      component: { type: TEXT_INPUT, custom_id: 'reason', style: PARAGRAPH, required: false, max_length: 500 },
    },
  ],
});

export interface SubmittedComponent {
  value?: string;
  component?: SubmittedComponent;
  components?: SubmittedComponent[];
}

/** The value of a modal's first text input, however deeply it is nested. */
export const firstInputValue = ({ value, component, components }: SubmittedComponent): string | undefined => {
  const inner = component ?? components?.[0];
  return inner ? firstInputValue(inner) : value;
};
