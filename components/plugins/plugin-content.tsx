import type { Root, RootContent } from 'hast';
import { Fragment, type ReactNode } from 'react';
import { blocks } from '@/components/blocks';
import {
  find,
  type PluginContent as Output,
  type PreparedContent,
  printContentHead,
  printFooter,
  printRun,
  Raw,
  withSlots,
} from '@/lib/client';
import { ContentColumn } from '../content/content-column';

/** Nothing where each of the plugins' blocks has a component, which makes their scripts needless. */
export function pluginOutputOf({ plugin }: PreparedContent): Output | undefined {
  return plugin?.blocks?.every((name) => name in blocks) ? undefined : plugin;
}

/** A block with a component of the developer's, or in the text, one of the site's own. */
function needsReact(node: RootContent, { layout }: Output): boolean {
  if (node.type !== 'element') return false;
  const isNamed = ({ data }: typeof node): boolean => Boolean(data?.slot?.key.includes('/'));
  if (isNamed(node) || find(node, isNamed)) return true;
  const isOwn = /^(?:slot|iframe)$|wp-block-(?:embed|table|archives|categories)\b/;
  return layout === 'text' && [node.tagName, String(node.properties.className)].some((name) => isOwn.test(name)); // prettier-ignore
}

interface Props {
  content: PreparedContent;
  output: Output;
  closeLabel: string;
  /** Renders the nodes that need React. */
  render(tree: Root): ReactNode;
}

/** Content that needs plugins' styles and scripts. React hydrates only what has a component. */
export function PluginContent({ content, output, closeLabel, render }: Props): ReactNode {
  const runs: (ReactNode | RootContent[])[] = [];
  for (const node of output.tree.children) {
    const tree = withSlots({ ...content, tree: { type: 'root', children: [node] } }, Object.keys(blocks)); // prettier-ignore
    const last = runs.at(-1);
    if (tree.children.some((each) => needsReact(each, output))) runs.push(<>{render(tree)}</>);
    else if (Array.isArray(last)) last.push(node);
    else if (node.type !== 'text' || node.value.trim()) runs.push([node]);
  }
  const isText = output.layout === 'text';
  const column = (
    <ContentColumn closeLabel={closeLabel}>
      {runs.map((run, index) => (
        <Fragment key={index}>
          {Array.isArray(run) ? <Raw html={printRun(output, run)} /> : run}
        </Fragment>
      ))}
    </ContentColumn>
  );
  return (
    <div data-plugin-content={output.part ?? ''}>
      <Raw html={printContentHead(output)} />
      {isText ? (
        <div className="content">
          <div className={output.classes.join(' ')}>{column}</div>
        </div>
      ) : (
        column
      )}
      <Raw html={printFooter(output.footer)} />
    </div>
  );
}
