export interface DataPoint {
  label: string;
  value: number;
}

const WIDTH = 360;

const altText = (title: string, data: DataPoint[]): string =>
  `${title}. ${data.map(({ label, value }) => `${label}: ${value}`).join(', ')}`;
const maxValue = (data: DataPoint[]): number => Math.max(1, ...data.map(({ value }) => value));
const compactNumber = (value: number): string => new Intl.NumberFormat('en', { notation: 'compact' }).format(value);

export function ColumnChart({ title, data }: { title: string; data: DataPoint[] }) {
  const [columnWidth, baseline, maxHeight] = [WIDTH / data.length, 150, 130];
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} 172`} role="img" aria-label={altText(title, data)} text-anchor="middle">
      {data.map(({ label, value }, index) => {
        const [centerX, height] = [
          (index + 0.5) * columnWidth,
          Math.max(2, Math.round((value / maxValue(data)) * maxHeight)),
        ];
        return (
          <g>
            <rect
              class={value ? undefined : 'track'}
              x={centerX - columnWidth / 2 + 4}
              y={baseline - height}
              width={columnWidth - 8}
              height={height}
              rx="3"
            />
            <text class="value" x={centerX} y={baseline - height - 5}>
              {value ? compactNumber(value) : ''}
            </text>
            {index % 3 === 1 && (
              <text x={centerX} y={baseline + 17}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

/** Each stage also shows its value as a percentage of the previous stage. */
export const FunnelChart = ({ title, data }: { title: string; data: DataPoint[] }) => (
  <svg class="chart" viewBox={`0 0 ${WIDTH} ${data.length * 56}`} role="img" aria-label={altText(title, data)}>
    {data.map(({ label, value }, index) => {
      const previous = data[index - 1]?.value;
      return (
        <g transform={`translate(0 ${index * 56})`}>
          <text y="14">{label}</text>
          <text class="value" x={WIDTH} y="14" text-anchor="end">
            {value.toLocaleString('en')}
            {previous ? ` · ${Math.round((value / previous) * 100)}%` : ''}
          </text>
          <rect class="track" y="22" width={WIDTH} height="22" rx="5" />
          <rect y="22" width={Math.round((value / maxValue(data)) * WIDTH)} height="22" rx="5" />
        </g>
      );
    })}
  </svg>
);
