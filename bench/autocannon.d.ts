// The benchmark's own packages are installed only when it runs.
declare module 'autocannon' {
  export default function autocannon(
    options: object,
  ): Promise<{ non2xx: number; errors: number; duration: number; requests: { total: number } }>;
}
