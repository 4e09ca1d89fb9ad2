import type { ReactNode } from 'react';

const RESTORE = `try{const t=localStorage.getItem('theme');if(t)document.documentElement.dataset.theme=t}catch(e){console.warn(e)}`;

/** Applies the reader's choice before the first paint. */
export function ThemeScript(): ReactNode {
  // As HTML: in development, React's warning about a script would hide a template's own error.
  return <div hidden dangerouslySetInnerHTML={{ __html: `<script>${RESTORE}</script>` }} />;
}
