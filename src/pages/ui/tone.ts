/** The color of a badge or an icon. Each value is a CSS class. */
export type Tone = 'good' | 'warn' | 'bad' | 'accent' | 'plain';
