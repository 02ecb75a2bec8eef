export interface Datum {
  label: string;
  value: number;
}

const WIDTH = 360;

const inWords = (title: string, data: Datum[]): string =>
  `${title}. ${data.map(({ label, value }) => `${label}: ${value}`).join(', ')}`;
const highest = (data: Datum[]): number => Math.max(1, ...data.map(({ value }) => value));
const short = (value: number): string => new Intl.NumberFormat('en', { notation: 'compact' }).format(value);

export function ColumnChart({ title, data }: { title: string; data: Datum[] }) {
  const [step, base, tallest] = [WIDTH / data.length, 150, 130];
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} 172`} role="img" aria-label={inWords(title, data)} text-anchor="middle">
      {data.map(({ label, value }, index) => {
        const [middle, height] = [(index + 0.5) * step, Math.max(2, Math.round((value / highest(data)) * tallest))];
        return (
          <g>
            <rect
              class={value ? undefined : 'track'}
              x={middle - step / 2 + 4}
              y={base - height}
              width={step - 8}
              height={height}
              rx="3"
            />
            <text class="value" x={middle} y={base - height - 5}>
              {value ? short(value) : ''}
            </text>
            {index % 3 === 1 && (
              <text x={middle} y={base + 17}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

/** Each stage shows its share of the one before. */
export const FunnelChart = ({ title, data }: { title: string; data: Datum[] }) => (
  <svg class="chart" viewBox={`0 0 ${WIDTH} ${data.length * 56}`} role="img" aria-label={inWords(title, data)}>
    {data.map(({ label, value }, index) => {
      const before = data[index - 1]?.value;
      return (
        <g transform={`translate(0 ${index * 56})`}>
          <text y="14">{label}</text>
          <text class="value" x={WIDTH} y="14" text-anchor="end">
            {value.toLocaleString('en')}
            {before ? ` · ${Math.round((value / before) * 100)}%` : ''}
          </text>
          <rect class="track" y="22" width={WIDTH} height="22" rx="5" />
          <rect y="22" width={Math.round((value / highest(data)) * WIDTH)} height="22" rx="5" />
        </g>
      );
    })}
  </svg>
);
