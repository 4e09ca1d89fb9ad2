import type { Element, ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toJsxRuntime } from 'hast-util-to-jsx-runtime';
import { h } from 'hastscript';
import { createElement, type ReactElement, type ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { printFrameStyles } from '../../content/plugins/print';
import { find } from '../../content/tree';
import { directionOf } from '../../i18n';
import type { Site } from '../../pages/views';
import { Raw } from '../components/raw';
import { WithPlugins } from '../components/with-plugins';
import { getFrame, isContent } from './frame';

/** React gives the others a meaning of its own. */
const PLAIN =
  /^(?:a|article|aside|button|div|footer|form|h[1-6]|header|main|nav|ol|p|section|span|ul|\w+-[\w-]+)$/;

/** Some themes lay their content out as a row. */
const CONTENT_STYLE = { flex: '1 1 100%', gridColumn: '1 / -1', width: '100%', minWidth: 0 };

function propsOf({ properties }: Element): object {
  const passive = Object.entries(properties).filter(([name]) => !/^on[A-Z]/.test(name));
  const element = h('div', Object.fromEntries(passive));
  const made = toJsxRuntime(element, { Fragment, jsx, jsxs, ignoreInvalidStyle: true });
  return { ...(made as ReactElement<object>).props, suppressHydrationWarning: true };
}

/** React owns the elements on the way to the content. What stands beside them is left to the theme's scripts. */
function around(nodes: ElementContent[], content: ReactNode, isInMain = false): ReactNode[] {
  const parts: (ReactElement | ElementContent[])[] = [];
  for (const [key, node] of nodes.entries()) {
    if (node.type !== 'element') {
      if (node.type === 'text' && node.value.trim()) parts.push([node]);
    } else if (isContent(node)) {
      const props = { key, 'data-offprint-content': '', style: CONTENT_STYLE };
      parts.push(createElement(isInMain ? 'div' : 'main', props, content));
    } else if (find(node, isContent)) {
      const inside = around(node.children, content, isInMain || node.tagName === 'main');
      parts.push(createElement(node.tagName, { ...propsOf(node), key }, inside));
    } else if (PLAIN.test(node.tagName)) {
      const dangerouslySetInnerHTML = { __html: toHtml(node.children) };
      parts.push(createElement(node.tagName, { ...propsOf(node), key, dangerouslySetInnerHTML }));
    } else {
      const last = parts.at(-1);
      if (Array.isArray(last)) last.push(node);
      else parts.push([node]);
    }
  }
  return parts.map((part, at) =>
    Array.isArray(part) ? <Raw key={`raw-${at}`} html={toHtml(part)} /> : part,
  );
}

/** With design: 'wordpress', the document around the developer's templates and pages. */
export async function ThemeDocument({
  site,
  children,
}: {
  site: Site;
  children: ReactNode;
}): Promise<ReactNode> {
  const frame = await getFrame(site.base, site.content);
  const body = frame?.body ?? h('body', h('div', { dataOffprintContent: '' }));
  return (
    <html
      {...propsOf(h('html', frame?.html))}
      lang={site.language}
      dir={directionOf(site.language)}
    >
      <body {...propsOf(body)}>
        <Raw html={printFrameStyles() + toHtml(frame?.head ?? [])} />
        <WithPlugins site={site}>{around(body.children, children)}</WithPlugins>
      </body>
    </html>
  );
}
