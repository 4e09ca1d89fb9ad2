import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { warn } from '../../runtime/process';
import { ALL, withdrawal } from '../tags';
import { type Ledger, MAX_AGE_SECONDS } from './store';

const MAX_NAMES = 100_000;

const line = (name: string, time: number): string => `\n${time} ${encodeURIComponent(name)} .`;

/** A ledger in memory and in a file. A record is written before it returns, so it survives `kill -9`. */
export class FileLedger implements Ledger {
  private times = new Map<string, number>();
  private lines = 0;

  constructor(private readonly file: string) {
    this.tryFile(() => {
      mkdirSync(dirname(file), { recursive: true });
      const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
      // The closing dot shows that a line was written whole.
      for (const [, time, name = ''] of text.matchAll(/^(\d+) (\S+) \.$/gm)) {
        this.note(decodeURIComponent(name), Number(time));
      }
    });
  }

  async record(names: string[], time = Date.now()): Promise<void> {
    const news = names.filter((name) => time > (this.times.get(name) ?? 0));
    if (news.length === 0) return;
    for (const name of news) this.note(name, time);
    this.tryFile(() => appendFileSync(this.file, news.map((name) => line(name, time)).join('')));
    if (this.lines > MAX_NAMES) this.compact();
  }

  async latest(names: string[]): Promise<number> {
    return names.reduce((latest, name) => Math.max(latest, this.times.get(name) ?? 0), 0);
  }

  async refresh(): Promise<boolean> {
    return true;
  }

  private note(name: string, time: number): void {
    this.times.set(name, Math.max(time, this.times.get(name) ?? 0));
    this.lines++;
  }

  /** Keeps the newest half. Whatever is older than the rest counts as purged. */
  private compact(): void {
    const oldest = Date.now() - MAX_AGE_SECONDS * 1000;
    const newestFirst = [...this.times].filter(([, at]) => at > oldest).sort((a, b) => b[1] - a[1]);
    this.times = new Map(newestFirst.slice(0, MAX_NAMES / 2));
    const forgotten = newestFirst[MAX_NAMES / 2];
    if (forgotten) [ALL, withdrawal(ALL)].forEach((name) => this.note(name, forgotten[1]));
    this.lines = this.times.size;
    this.tryFile(() => {
      writeFileSync(`${this.file}.tmp`, [...this.times].map((pair) => line(...pair)).join(''));
      renameSync(`${this.file}.tmp`, this.file);
    });
  }

  private tryFile(work: () => void): void {
    try {
      work();
    } catch (error) {
      warn('Purges cannot be saved; a restart will catch up from WordPress.', error);
    }
  }
}
