export interface Finding {
  /** One word for what was looked at, such as `Plugin`. */
  check: string;
  level: 'ok' | 'advice' | 'failure' | 'skipped';
  message: string;
  fix?: string;
}

export function ok(check: string, message: string): Finding {
  return { check, level: 'ok', message };
}

export function advice(check: string, message: string, fix: string): Finding {
  return { check, level: 'advice', message, fix };
}

export function failure(check: string, message: string, fix: string): Finding {
  return { check, level: 'failure', message, fix };
}

export function skipped(check: string, reason: string): Finding {
  return { check, level: 'skipped', message: `Not checked: ${reason}.` };
}

const LABELS = { ok: 'ok', advice: 'advice', failure: 'FAILED', skipped: '-' };

export function describe({ check, level, message, fix }: Finding): string {
  const start = `${LABELS[level].padEnd(8)}${check.padEnd(12)}`;
  // Messages quote what servers sent, which must not steer the terminal.
  const lines = [message, ...(fix ? [`Fix: ${fix}`] : [])].map((l) => l.replace(/\p{Cc}/gu, ' '));
  return start + lines.join(`\n${' '.repeat(start.length)}`);
}

export function summarise(findings: Finding[]): string {
  const count = (level: Finding['level']): number =>
    findings.filter((finding) => finding.level === level).length;
  const counts = `${count('ok')} passed, ${count('advice')} with advice, ${count('failure')} failed.`;
  return count('failure') > 0 ? `${counts} Apply the fixes, and run this again.` : counts;
}
