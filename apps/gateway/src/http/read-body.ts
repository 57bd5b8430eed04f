import { MAX_UPLOAD_BYTES } from '@backline/contracts';
import { RPC_CODES, RpcError } from '../a2a/rpc-error.ts';

/** Room for the largest upload in base64, and a message around it. */
export const MAX_BODY_BYTES = Math.ceil((MAX_UPLOAD_BYTES * 4) / 3) + 1_000_000;

const MAX_DEPTH = 32;
const MAX_STRUCTURE_CHARACTERS = 200_000;

/** Parses a request's JSON, once it is known that doing so is cheap. */
export function parseBody(body: unknown): unknown {
  const text = typeof body === 'string' ? body.replace(/^\uFEFF/, '') : '';
  checkStructure(text);
  try {
    return JSON.parse(text);
  } catch {
    throw new RpcError(RPC_CODES.parse, 'The body is not valid JSON.');
  }
}

/** Only strings, which carry files, may be large. As arrays and objects, the same bytes take gigabytes. */
function checkStructure(text: string): void {
  let depth = 0;
  for (let i = 0, seen = 0; i < text.length; i++, seen++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
    if (depth > MAX_DEPTH) {
      throw new RpcError(
        RPC_CODES.invalidRequest,
        `The JSON is nested more than ${MAX_DEPTH} deep. Flatten it.`,
      );
    }
    if (seen > MAX_STRUCTURE_CHARACTERS) {
      throw new RpcError(RPC_CODES.invalidRequest, 'The JSON holds too many values. Send a smaller message.');
    }
  }
}

function endOfString(text: string, opening: number): number {
  for (let i = text.indexOf('"', opening + 1); i !== -1; i = text.indexOf('"', i + 1)) {
    let backslashes = 0;
    while (text[i - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return i;
  }
  return text.length;
}
