import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HOST } from '../../wordpress/local/server/ports';
import { startProcessGroup } from '../../wordpress/local/server/process-group';

export interface Started {
  url: string;
  stop(): Promise<void>;
}

/** Starts a program on loopback, with a folder of its own that holds `files`. */
export async function startInFolder(
  command: string[],
  port: number,
  files: Record<string, string | Buffer> = {},
): Promise<Started> {
  const cwd = mkdtempSync(join(tmpdir(), 'offprint-server-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const words = command.map((word) => word.replace('FOLDER', cwd));
  const group = startProcessGroup(words, { cwd });
  await group.waitForPort(port);
  const stop = (): Promise<void> => group.stop().then(() => rmSync(cwd, { recursive: true }));
  return { url: `http://${HOST}:${port}`, stop };
}

/** With the shipped VCL, in front of two instances. */
export function startVarnish(program: string, port: number, sites: string[]): Promise<Started> {
  const vcl = readFileSync('scripts/varnish/offprint.vcl', 'utf8').replace(
    /"300([12])"/g,
    (_, number) => `"${new URL(sites[number - 1]!).port}"`,
  );
  const options = `-F -j none -T none -a ${HOST}:${port} -n FOLDER/work -f FOLDER/site.vcl`;
  return startInFolder([program, ...options.split(' ')], port, { 'site.vcl': vcl });
}
