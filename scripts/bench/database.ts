import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { mariaDbCommand } from '../../wordpress/local/hosted/mariadb';
import { findOnPath, runTool } from '../../wordpress/local/parts/tools';
import { HOST, requireFreePort } from '../../wordpress/local/server/ports';
import { startUntilEnd } from '../support/lifetime';

export interface Database {
  name: string;
  /** Holds the generated sites, which later runs use again. */
  folder: string;
  /** Gives the local WordPress in `dataDir` a database of its own. */
  connect(dataDir: string): Promise<void>;
}

/** MariaDB where the machine has it, as a real host would. Otherwise SQLite, which is slower. */
export async function startDatabase(benchDir: string): Promise<Database> {
  const server = findOnPath('mariadbd');
  const hasClient = server && (await runTool('php', ['-m'])).includes('mysqli');
  if (!hasClient) {
    return { name: 'SQLite', folder: path.join(benchDir, 'sqlite'), connect: async () => {} };
  }

  const folder = path.join(benchDir, 'mariadb');
  const command = await mariaDbCommand(server, `${folder}/data`);
  const port = await requireFreePort();
  const listening = [`--bind-address=${HOST}`, `--port=${port}`, '--socket=mariadb.sock'];
  const group = startUntilEnd([...command, ...listening, '--innodb-buffer-pool-size=2G']);
  await group.waitForPort(port);

  return {
    name: `MariaDB ${/\d+\.\d+/.exec(await runTool(server, ['--version']))}`,
    folder,
    async connect(dataDir) {
      const name = path.basename(dataDir).replace(/\W/g, '_');
      const client = ['--no-defaults', '-h', HOST, '-P', String(port), '-u', 'root'];
      await runTool('mariadb', [...client, '-e', `CREATE DATABASE IF NOT EXISTS ${name}`]);
      mkdirSync(`${dataDir}/wp-content`, { recursive: true });
      const dropIn = `<?php\n$wpdb = new wpdb( 'root', '', '${name}', '${HOST}:${port}' );\n`;
      writeFileSync(`${dataDir}/wp-content/db.php`, dropIn);
    },
  };
}
