/** What the doubles would bill, in dollars, at the default prices. It shares no code with the product's count. */
export function dollarsFor({ chat, speech, suno, fal }) {
  const characters = speech?.requests.reduce((sum, { body }) => sum + (body.input?.length ?? 0), 0) ?? 0;
  const pictures = fal?.submits.map(({ body }) => (body.duration ? body.duration * 0.09 : 0.05)) ?? [];
  const parts = [
    (chat?.requests.length ?? 0) * 0.01,
    characters * 0.000015,
    (suno?.submits.length ?? 0) * 0.06,
  ];
  return [...parts, ...pictures].reduce((sum, dollars) => sum + dollars, 0);
}
