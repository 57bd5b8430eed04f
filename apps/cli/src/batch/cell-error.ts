/** A cell cannot be read. The message can follow its column's heading and a colon. */
export class CellError extends Error {
  override readonly name = 'CellError';
}
