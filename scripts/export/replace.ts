import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, statSync, writeFileSync } from 'node:fs';
import { cp, mkdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { messageOf, SetupError } from '../../wordpress/local/errors';

/** Says that a folder is an export, and which of its entries the export wrote. */
const MARKER = '.offprint-export.json';
const INCOMING = '.offprint-incoming';
const OUTGOING = '.offprint-outgoing';
/** A folder with only these counts as empty. */
const IGNORED = ['.git', '.DS_Store', INCOMING, OUTGOING];

const marker = z.object({
  format: z.string(),
  names: z.array(z.string()),
  /** Made from the local WordPress. Older markers do not say. */
  isLocal: z.boolean().optional(),
});
type Marker = z.infer<typeof marker>;
type Kind = Omit<Marker, 'names'>;

function readMarker(out: string): Marker | undefined {
  try {
    return marker.parse(JSON.parse(readFileSync(path.join(out, MARKER), 'utf8')));
  } catch {
    return undefined;
  }
}

function writeMarker(out: string, content: Marker): void {
  writeFileSync(path.join(out, MARKER), `${JSON.stringify(content, null, 2)}\n`);
}

export function requireReplaceable(out: string, { format, isLocal }: Kind): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new SetupError(`${out} is a file: name a folder.`);
  const earlier = readMarker(out);
  if (earlier && earlier.format !== format) {
    throw new SetupError(`${out} holds an export as ${earlier.format}: name another folder.`);
  }
  // A forgotten WORDPRESS_URL or --from must not put the demo in place of a site that may be closed.
  if (earlier?.isLocal === false && isLocal) {
    throw new SetupError(
      `${out} holds an export of another site than the local WordPress: set WORDPRESS_URL or --from, or name another folder.`,
    );
  }
  if (!earlier && readdirSync(out).some((name) => !IGNORED.includes(name))) {
    throw new SetupError(`${out} is neither empty nor an earlier export: name another folder.`);
  }
}

/** Only renames, and synchronous, so that Ctrl-C cannot come between them. */
function swap(out: string, kind: Kind): void {
  const names = readdirSync(path.join(out, INCOMING));
  const earlier = readMarker(out)?.names ?? [];
  const owners = readdirSync(out).filter((name) => names.includes(name) && !earlier.includes(name));
  if (owners.length > 0) {
    throw new Error(`the export would replace your own ${owners.join(', ')}. Move that away.`);
  }
  const ours = [...new Set([...earlier, ...names])];
  writeMarker(out, { ...kind, names: ours });
  mkdirSync(path.join(out, OUTGOING));
  for (const name of readdirSync(out).filter((entry) => ours.includes(entry))) {
    renameSync(path.join(out, name), path.join(out, OUTGOING, name));
  }
  for (const name of names) renameSync(path.join(out, INCOMING, name), path.join(out, name));
  writeMarker(out, { ...kind, names });
}

/** Moves `filesDir`'s content into `out`. What the owner put beside the last export stays. */
export async function replaceExport(out: string, kind: Kind, filesDir: string): Promise<void> {
  // Once more: the folder had the whole export in which to change.
  requireReplaceable(out, kind);
  const incoming = path.join(out, INCOMING);
  const remove = (name: string): Promise<void> =>
    rm(path.join(out, name), { recursive: true, force: true });
  try {
    await mkdir(out, { recursive: true });
    await Promise.all([INCOMING, OUTGOING].map(remove));
    // A rename cannot cross to another disk.
    await rename(filesDir, incoming).catch(() => cp(filesDir, incoming, { recursive: true }));
    swap(out, kind);
    await Promise.all([INCOMING, OUTGOING].map(remove));
  } catch (cause) {
    await remove(INCOMING).catch(() => {});
    throw new SetupError(`Could not write to ${out}: ${messageOf(cause)}`, { cause });
  }
}
