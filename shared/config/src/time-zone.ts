export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(dayIn(timeZone));
  } catch {
    return false;
  }
}

/** Today's date there, such as 2027-03-31. */
export function dayIn(timeZone: string): string {
  // Sweden writes its dates as ISO does.
  return new Date().toLocaleDateString('sv-SE', { timeZone });
}
