export const stars = (count: number): string => "*".repeat(count);
