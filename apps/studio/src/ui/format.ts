const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function moment(iso: string): string {
  return MOMENT.format(new Date(iso));
}

/** Such as 1:05.3. */
export function clock(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

export function span(seconds: number): string {
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `startDate` becomes "Start date". */
export function headingOf(name: string): string {
  const words = name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll('_', ' ')
    .replace(/\bdj\b/, 'DJ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function dollars(amount: number): string {
  const digits = amount > 0 && amount < 0.005 ? 4 : 2;
  return amount.toLocaleString('en-US', {
    style: 'currency',
    currency: 'USD',
    maximumFractionDigits: digits,
  });
}

/** Spend so far, beside its ceiling if there is one. */
export function spentOf(spent: number, ceiling: number | null): string {
  return ceiling === null ? dollars(spent) : `${dollars(spent)} of ${dollars(ceiling)}`;
}
