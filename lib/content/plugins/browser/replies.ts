import { REPLYING } from './names';

/** Picks the parent in WordPress's own comment form. Without this, the site does so, and plugins take that for a comment. */
export function watchReplies(): void {
  addEventListener('click', (event) => {
    const button = (event.target as Element).closest<HTMLButtonElement>('button[name=replyTo]');
    const parent = button?.form?.querySelector<HTMLInputElement>('[name=comment_parent]');
    const line = document.getElementById(REPLYING);
    if (!parent || !line) return;
    event.preventDefault();
    const [, id = '0', name = ''] = /^(\d+) (.*)/.exec(button!.value) ?? [];
    parent.value = id;
    line.hidden = !name;
    line.firstElementChild!.textContent = line.dataset.label!.replace('{name}', () => name);
    [...button!.form!.querySelectorAll('textarea')].find((each) => each.tabIndex >= 0)?.focus();
  });
}
