import type { Child } from 'hono/jsx';

/** A list of labels and values. Items without a value are omitted. */
export const DescriptionList = ({ items }: { items: [label: string, value: Child][] }) => (
  <dl>
    {items.map(
      ([label, value]) =>
        (value || value === 0) && (
          <>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </>
        ),
    )}
  </dl>
);
