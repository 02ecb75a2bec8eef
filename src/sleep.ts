export const sleep = (ms = 0): Promise<undefined> => new Promise((resolve) => setTimeout(() => resolve(undefined), ms));
