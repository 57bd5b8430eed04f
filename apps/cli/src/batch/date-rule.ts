import { type DateOrder, type DateRule, isAmbiguous, orderShownBy } from './dates.ts';
import type { Sheet } from './sheet.ts';

/** The user's order, or else the one that the sheet's own dates agree on. `note` tells of such an inference. */
export function dateRuleFor(
  { columns, rows }: Sheet,
  stated: DateOrder | undefined,
): DateRule & { note?: string } {
  if (stated) return { order: stated, isStated: true };
  const dates = rows
    .filter(({ problem }) => !problem)
    .flatMap(({ line, cells }) =>
      cells.filter((_, at) => columns[at]?.field?.kind === 'date').map((cell) => ({ line, cell })),
    );
  const unsettled = { order: undefined, isStated: false };
  if (!dates.some(({ cell }) => isAmbiguous(cell))) return unsettled;

  const [dayFirst, monthFirst] = (['dmy', 'mdy'] as const).map((order) => {
    const witness = dates.find(({ cell }) => orderShownBy(cell) === order);
    return witness && `${witness.cell} on line ${witness.line}`;
  });
  if (dayFirst && monthFirst)
    return { ...unsettled, note: `The dates disagree on their order: see ${dayFirst} and ${monthFirst}.` };
  if (!dayFirst && !monthFirst) return unsettled;
  return {
    order: dayFirst ? 'dmy' : 'mdy',
    isStated: false,
    note: `Dates are read with the ${dayFirst ? 'day' : 'month'} first, as ${dayFirst ?? monthFirst} must be.`,
  };
}
