/** A title's first words, as a folder's name. Empty if it has none. */
export function slug(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  )
    .slice(0, 6)
    .join('-')
    .slice(0, 40);
}
