import pLimit from 'p-limit';
import { getConfig } from '../../lib/config';
import { messageOf, SetupError } from '../../wordpress/local/errors';
import { progress } from '../support/report';
import { MissingUpload } from './download';

const PROGRESS_EVERY_MS = 2000;
/** When this many jobs fail in a row, WordPress is down and the rest would only wait in vain. */
const MOST_FAILURES_IN_A_ROW = 25;

export class Jobs {
  private readonly failures: string[] = [];
  private inARow = 0;
  private hasMissing = false;

  constructor(private readonly skipMissing: boolean) {}

  /** Does `work` for every item, a few at a time, and notes failures by name. `work` may add items. */
  async each<Item>(
    label: string,
    items: Item[] | Set<Item>,
    nameOf: (item: Item) => string,
    work: (item: Item) => Promise<void>,
  ): Promise<void> {
    const total = (): number => (items instanceof Set ? items.size : items.length);
    const isDown = (): boolean => this.inARow >= MOST_FAILURES_IN_A_ROW;
    let done = 0;
    let shownAt = Date.now();
    while (done < total()) {
      await pLimit(getConfig().concurrency).map([...items].slice(done), async (item) => {
        if (isDown()) return;
        try {
          await work(item);
          if (!isDown()) this.inARow = 0;
        } catch (error) {
          this.note(nameOf(item), error);
        }
        if (++done < total() && Date.now() - shownAt < PROGRESS_EVERY_MS) return;
        shownAt = Date.now();
        progress(`${label}: ${done} of ${total()}`);
      });
      if (isDown()) this.check();
    }
  }

  /** Ends the command with the list of failures, if there were any. */
  check(): void {
    if (this.failures.length === 0) return;
    const lines = [`The export is not whole, so its folder is unchanged. These failed:`];
    lines.push(...this.failures.sort());
    if (this.inARow >= MOST_FAILURES_IN_A_ROW) lines.push('The rest was not tried.');
    lines.push('Run the same command again to resume.');
    if (this.hasMissing) lines.push('To finish without the missing uploads, add --skip-missing.');
    throw new SetupError(lines.join('\n'));
  }

  private note(name: string, error: unknown): void {
    const isMissing = error instanceof MissingUpload;
    if (isMissing && this.skipMissing) return console.warn(`Skipped ${name}: ${error.message}`);
    this.failures.push(`  ${name}: ${messageOf(error)}`);
    if (isMissing) this.hasMissing = true;
    else this.inARow++;
  }
}
