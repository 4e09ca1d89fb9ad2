import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isCompressed, markedEncoding } from '../../../../lib/content/encoding';
import { CUT_OFF, ExportError, NOT_AN_EXPORT } from './error';

/** The whole site is held in memory, so that a bad file is refused before anything changes. */
export const MAX_EXPORT_MEGABYTES = 256;

/** The XML must begin within the first chunk. */
const CHUNK_BYTES = 1024 * 1024;

/** Yields a file's text from its `<rss>` element on, past any warnings that PHP printed first. */
export async function* readXmlText(path: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let line = 1;
  for await (const bytes of readBytes(path)) {
    const isFirst = !decoder;
    decoder ??= chooseDecoder(path, bytes);
    const text = decode(path, decoder, bytes, line);
    line += countLineBreaks(text);
    yield isFirst ? fromRoot(path, text) : text;
  }
  if (!decoder) throw new ExportError(path, 'is empty; export it again');
}

async function* readBytes(path: string): AsyncGenerator<Buffer> {
  const tooLarge = `is over ${MAX_EXPORT_MEGABYTES} MB; export it in parts, such as a year at a time`;
  const limit = MAX_EXPORT_MEGABYTES * 1024 * 1024;
  try {
    if ((await stat(path)).size > limit) throw new ExportError(path, tooLarge);
    const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
    for await (const chunk of stream) {
      // A pipe has no size to check beforehand.
      if (stream.bytesRead > limit) throw new ExportError(path, tooLarge);
      yield chunk as Buffer;
    }
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (!code) throw cause;
    const problems: Record<string, string> = {
      ENOENT: 'does not exist',
      EISDIR: 'is a folder; name the .xml file in it',
    };
    throw new ExportError(path, problems[code] ?? `cannot be read (${code})`, { cause });
  }
}

function chooseDecoder(path: string, start: Buffer): TextDecoder {
  const head = start.toString('latin1');
  if (isCompressed(head)) {
    throw new ExportError(path, 'is compressed; unpack it and name the .xml file inside');
  }
  // What the bytes show outranks the declaration, which editors leave as it was when re-saving.
  const encoding = markedEncoding(head) ?? declaredEncoding(head) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    const problem = `is in the encoding ${encoding}, which cannot be read; save it as UTF-8`;
    throw new ExportError(path, problem, { cause });
  }
}

function declaredEncoding(head: string): string | undefined {
  const declared = /<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(head.split('<rss')[0]!)?.[1];
  // A declaration that reads as single bytes is not in UTF-16, whatever it says.
  return declared && /^utf-?16/i.test(declared) ? undefined : declared;
}

function decode(path: string, decoder: TextDecoder, bytes: Buffer, firstLine: number): string {
  try {
    return decoder.decode(bytes, { stream: true });
  } catch (cause) {
    const text = new TextDecoder(decoder.encoding).decode(bytes);
    if (firstLine === 1 && !text.includes('<rss'))
      throw new ExportError(path, NOT_AN_EXPORT, { cause });
    // A chunk may begin in the middle of a character, which is not the fault.
    const line = firstLine + countLineBreaks(text.slice(0, text.indexOf('\ufffd', 3)));
    const problem = `has bytes that are not ${decoder.encoding.toUpperCase()} at line ${line}; correct them, or name the true encoding in the first line`;
    throw new ExportError(path, problem, { cause });
  }
}

function countLineBreaks(text: string): number {
  return text.split('\n').length - 1;
}

function fromRoot(path: string, text: string): string {
  if (text.trim() === '') throw new ExportError(path, 'is empty; export it again');
  const root = text.search(/<rss[\s>]/);
  if (root < 0) {
    const isExportHeader = text.includes('WordPress eXtended RSS');
    throw new ExportError(path, isExportHeader ? CUT_OFF : NOT_AN_EXPORT);
  }
  // The line breaks stay, so that errors name the right line.
  return text.slice(0, root).replace(/[^\r\n]/g, '') + text.slice(root);
}
