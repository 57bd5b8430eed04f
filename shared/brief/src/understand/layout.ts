import { isCueLine, isScript as readsAsScript, scriptLines, splitSpeaker } from '@backline/spoken';
import { LEGAL_WORDS } from '../sentence.ts';
import { COURTESY } from './cues.ts';
import { type Label, labelOf } from './labels.ts';

/** A line, or a paragraph that a margin broke into lines. */
export interface Block {
  text: string;
  /** `frame` is an email's own: a header, greeting, signature or footer. */
  kind: 'prose' | 'item' | 'frame' | 'cue' | 'speech';
  /** Its own label, or that of the heading above it. */
  label?: Label;
  /** The label or speaker as written, with its punctuation. */
  lead?: string;
  startsParagraph?: boolean;
}

const THREAD_BREAK =
  /^(?:-{2,} ?(?:forwarded|original) message|begin forwarded message|on .{5,120} wrote:$|_{8,}$)/i;
const HEADER = /^(?:from|to|cc|bcc|sent|subject|re|fwd?|attachments?|importance):|^date: .*\d:\d\d/i;
const GREETING =
  /^(?:(?:hi|hiya|hello|hey|heya|dear|g['’]day|yo|howdy|respected|kia ora|namaste|(?:good )?(?:morning|afternoon|evening))\b(?: (?!(?:I|we|can|could|need|please|pls|this|its)\b)[\p{L}/.]+){0,3}? ?(?:[,!:—–-]+|\.|$)|(?:hi|hey|hello|yo)(?: there| guys| team)?(?= (?:i|we|can|could|need|please|pls)\b)) */iu;
const SIGN_OFF =
  /^(?:--|(?:(?:with |many |kind(?:est)? |warm(?:est)? |best |all the |yours |thanks (?:&|and) )*(?:thanks|thank you|thanking you|regards|wishes|best|cheers|sincerely|faithfully|truly|respectfully|blessings|warmly|gratefully|ta|thx|rgds|love|god bless|yours|xo+|ngā mihi|talk soon))(?: (?:so much|much|again|heaps|a lot|in advance|mate))?[,.!]*(?: +\p{Lu}\p{L}+){0,2})$/iu;
const PERSON =
  /^[-–—~]? ?(?:(?:Dr|Mr|Mrs|Ms|Rev)\.? )?\p{Lu}[\p{Ll}'’-]+(?: \p{Lu}[\p{L}'’-]*\.?){0,2}(?: xx?)?(?: ?[|,] .{2,60})?$/u;
/** At the very end, on the last sentence's line: "- Pat, 555-0111". */
const SIGNATURE =
  /(?<=[.!?"”]) +[-–—~] ?\p{Lu}\p{Ll}+(?: \p{Lu}\p{L}*\.?)?(?:[,|]? [\d ()+-]{7,}| \([\d -]+\))?$/u;
const POSTSCRIPT = /^p\.? ?p?\.?s\b[.:,]? */i;
/** A line of a pasted chat: "[10:02] Shaz: …". */
const CHAT_STAMP = /^\[[\d:/., ]{4,22}(?:[ap]m)?\] ?[^:]{1,30}: /i;
const BULLET = /^(?:[-*•◦▪‣●·–>]+|\d{1,2}[.)]) +/;
const LABELLED =
  /^([*_]*\p{L}[\p{L}\d .,/&#'’()-]{0,44}?\??[*_]* ?(?::-|:(?!\d\d\b(?<!: \d\d))(?!\/\/)|\t| [-–=|] |\.{3,} )[*_]*|(?:what|why|who|when|where|how|anything|any)\b[\p{L} '’]{2,50}\?:?)\s*(.*)$/iu;
/** A line of its own in brackets or stars, such as "(piano enters)". */
const ASIDE = /^(?:\([^()\d]+\)|\[[^[\]]+\]|\*[^*\d]+\*)$/;
/** A longer line is the message itself, run together with its header. */
const LONGEST_HEADER = 120;
/** So many labelled lines make a form, in which an unknown label is a label too. */
const LINES_OF_A_FORM = 3;

/** The messages of a thread, the newest first, each as its blocks. */
export function layOut(text: string): Block[][] {
  const messages: string[][] = [[]];
  let wasQuoted = false;
  for (const line of scriptLines(text).map((raw) => raw.replace(/[^\S\t]+/g, ' ').trim())) {
    const isQuoted = /^>(?! ?[\d$£€])/.test(line);
    const bare = line.replace(CHAT_STAMP, '').replace(/^(?:> ?)+(?![\d$£€])/, '');
    const current = messages.at(-1) ?? [];
    const startsHeader =
      /^from: .*@/i.test(bare) && current.some((one) => one && !HEADER.test(one) && !THREAD_BREAK.test(one));
    if (THREAD_BREAK.test(bare) || startsHeader || (isQuoted && !wasQuoted)) messages.push([]);
    wasQuoted = isQuoted || (wasQuoted && line === '');
    messages.at(-1)?.push(bare);
  }
  return messages.map(blocksOf).filter((blocks) => blocks.length > 0);
}

function blocksOf(lines: string[]): Block[] {
  const labelled = lines.filter(
    (line) => labelOf(LABELLED.exec(line.replace(BULLET, ''))?.[1] ?? '') && !HEADER.test(line),
  );
  const isForm = labelled.length >= LINES_OF_A_FORM;
  const isScript = readsAsScript(lines) && !lines.some((line) => /^(?:copy|offer|cta)\b/i.test(line));
  const lastFilled = lines.findLastIndex(Boolean);
  const blocks: Block[] = [];
  const signatures: Block[] = [];
  let heading: Label | undefined;
  let isSigned = false;

  for (const [index, line] of lines.entries()) {
    const startsParagraph = !lines[index - 1];
    if (!line) {
      if (blocks.at(-1)?.text) heading = undefined;
      continue;
    }
    const add = (block: Block): number => blocks.push({ ...block, startsParagraph });
    const hasBody = blocks.some(({ kind }) => kind !== 'frame');
    isSigned = POSTSCRIPT.test(line) ? false : isSigned || (hasBody && signsOff(lines, index, blocks));
    const greeting = hasBody
      ? undefined
      : (GREETING.exec(line)?.[0] ??
        /^\p{Lu}\p{Ll}+(?:,$|(?:,| [-–—]) (?=\p{Ll}))/u.exec(
          blocks.length > 0 || line.endsWith(',') ? line : '',
        )?.[0]);
    if (
      isSigned ||
      THREAD_BREAK.test(line) ||
      line.startsWith('// ') ||
      (!hasBody && HEADER.test(line) && line.length < LONGEST_HEADER)
    ) {
      add({ text: line, kind: 'frame' });
      continue;
    }
    const opening = greeting ?? POSTSCRIPT.exec(line)?.[0] ?? '';
    if (opening) add({ text: opening.trim(), kind: 'frame' });
    const signature = index < lastFilled ? '' : (SIGNATURE.exec(line)?.[0] ?? '');
    const text = line.slice(opening.length, line.length - signature.length).replace(BULLET, '');
    if (signature) signatures.push({ text: signature.trim(), kind: 'frame' });
    if (!text) continue;

    // A heading in capitals needs no colon.
    const isHeading =
      /^[\p{Lu} '’]{4,30}$/u.test(text) && startsParagraph && lines[index + 1] && labelOf(text);
    const [, lead = '', value = ''] = LABELLED.exec(isHeading ? `${text}:` : text) ?? [];
    const label =
      lead.split(' ').length <= (isForm ? 9 : 5) &&
      (isForm || (/:\W*$/.test(lead) && !/ (?:is|are) /.test(lead)))
        ? labelOf(lead)
        : undefined;
    const spoken =
      isScript && (!label || label.kind === 'copy' || splitSpeaker(text, false)) && label?.kind !== 'legal'
        ? splitSpeaker(text, true)
        : undefined;
    const last = blocks.at(-1);
    // A script's title gives its length.
    const isTitle =
      isScript &&
      blocks.every(({ kind }) => kind !== 'cue' && kind !== 'speech') &&
      /(?::\d\d|\d["”])$/.test(text) &&
      label?.kind !== 'business';
    if (isTitle) add({ text, kind: 'item', label: { kind: 'direction' } });
    else if ((isCueLine(text) && !(isForm && !isScript)) || (ASIDE.test(text) && !LEGAL_WORDS.test(text)))
      add({ text, kind: 'cue' });
    else if (spoken && !(isForm && /^(?:announcer|voice|vo)\b/i.test(text) && value.split(' ').length < 4))
      add({ text: spoken.words, kind: 'speech', lead: spoken.speaker });
    else if (
      lead &&
      (label || (isForm && lead.split(' ').length <= 4)) &&
      !/\b(?:ad|spot|advert|commercial) for\b/i.test(lead)
    ) {
      heading = value ? undefined : (label ?? { kind: 'note' });
      add({ text: value, kind: 'item', lead, label: label ?? { kind: 'note' } });
    } else if (last?.kind === 'speech' && (!startsParagraph || !last.text)) add({ text, kind: 'speech' });
    else if (
      last &&
      last.kind !== 'frame' &&
      !startsParagraph &&
      !BULLET.test(line) &&
      !(isForm && lead) &&
      wraps(lines[index - 1] ?? '', text)
    )
      last.text += ` ${text}`;
    else
      add({
        text,
        kind: BULLET.test(line) ? 'item' : 'prose',
        label: heading ?? (isForm && !hasBody ? { kind: 'note' } : undefined),
      });
  }
  return withoutSender([...blocks, ...signatures]);
}

/** In a form that names the business apart, "Name" is the sender's, as is a bare "Phone" just under the sender's name. */
function withoutSender(blocks: Block[]): Block[] {
  const isBare = ({ lead = '' }: Block): boolean => /^\W*name\W*$/i.test(lead);
  const isNamed = blocks.some((block) => block.label?.kind === 'business' && !isBare(block));
  let isSenders = false;
  return blocks.map((block) => {
    const isName =
      (isNamed && isBare(block)) ||
      (/^\W*contact\b/i.test(block.lead ?? '') &&
        /^(?!Call|Ring|Visit)\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)?(?:,| [-–(]|$)/u.test(block.text)) ||
      /^\W*(?:(?:your|first|last|full) (?:full )?name|contact(?: name| person)|submitted by|buyer)/i.test(
        block.lead ?? '',
      );
    isSenders =
      isName ||
      (isSenders &&
        /^\W*(?:phone|tel|telephone|mobile|whatsapp|e-?mail)(?: number| no| address)?\W*$/i.test(
          block.lead ?? '',
        ));
    return isSenders ? { ...block, label: { kind: 'private' } } : block;
  });
}

/** A closing, or a person's name at the head of the last short lines. */
function signsOff(lines: string[], index: number, above: Block[]): boolean {
  const line = lines[index] ?? '';
  if (SIGN_OFF.test(line) && (COURTESY.test(line) || !/^(?:thank|love)/i.test(line) || /regards/i.test(line)))
    return true;
  if (!PERSON.test(line) || (lines[index - 1] && lines[index + 1])) return false;
  const isLetter = above.some(({ kind }) => kind === 'frame') || /^[-–—~]\p{Lu}/u.test(line);
  const end = lines.indexOf('', index);
  const paragraph = lines.slice(index + 1, end < 0 ? undefined : end);
  const rest = lines.slice(end < 0 ? lines.length : end).filter(Boolean);
  const hasTitle =
    /\b(?:owner|manager|director|executive|coordinator|president|VP|sales|marketing|secretary|founder|CEO|partner)\b/i.test(
      `${line} ${paragraph.join(' ')}`,
    );
  const isLast = rest.every((one) => POSTSCRIPT.test(one) || /^sent from|confidential|e-?mail/i.test(one));
  const standsApart = !lines[index - 1] || (paragraph.length === 0 && /[.!?]$/.test(lines[index - 1] ?? ''));
  return standsApart && paragraph.every((one) => one.length < 60) && (hasTitle || (isLetter && isLast));
}

function wraps(line: string, next: string): boolean {
  return (
    line.length >= 55 &&
    !/^[\d() -]+$/.test(next) &&
    !/[.!?:"”]$/.test(line) &&
    (line.length <= 80 || /^\p{Ll}/u.test(next))
  );
}
