export interface Bar {
  name: string;
  baseline: number;
  guestlist: number;
  betterAuth: number;
}

const SERIES = [
  ['baseline', 'One bare query', '#9ca3af'],
  ['guestlist', 'Guestlist', '#4f46e5'],
  ['betterAuth', 'Better Auth with Better Invite', '#d97706'],
] as const;

export function drawChart(rows: Bar[]): string {
  const scale = 480 / Math.max(...rows.map(({ betterAuth }) => betterAuth));
  const legend = SERIES.map(
    ([, label, color], index) =>
      `<rect x="${100 + index * 130}" y="42" width="10" height="10" fill="${color}"/><text x="${115 + index * 130}" y="51">${label}</text>`,
  );
  const groups = rows.flatMap((row, group) => [
    `<text x="90" y="${96 + group * 58}" text-anchor="end">${row.name}</text>`,
    ...SERIES.map(([key, , color], index) => {
      const [y, width] = [70 + group * 58 + index * 15, Math.round(row[key] * scale)];
      return `<rect x="100" y="${y}" width="${width}" height="13" rx="2" fill="${color}"/><text x="${106 + width}" y="${y + 11}">${Math.round(row[key])}</text>`;
    }),
  ]);
  const title = 'Milliseconds, with 20 ms to the database';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 ${76 + rows.length * 58}" font-family="system-ui, sans-serif" font-size="12" fill="#27272a">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="100" y="26" font-size="15" font-weight="600">${title}</text>
${[...legend, ...groups].join('\n')}
</svg>
`;
}
