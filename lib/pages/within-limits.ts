import { warn } from '../config/process';
import { ContentLimitError } from '../content/limits';

/** Undefined for content past the limits in docs/content.md. `loss` tells the log what is left out. */
export function withinLimits<T>(prepare: () => T, loss?: string): T | undefined {
  try {
    return prepare();
  } catch (error) {
    if (!(error instanceof ContentLimitError)) throw error;
    if (loss) warn(loss, error);
    return undefined;
  }
}
