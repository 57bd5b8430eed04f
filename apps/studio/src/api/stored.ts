/** A browser can be set to refuse storage. The studio then works, and forgets at a reload. */
export function withStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
