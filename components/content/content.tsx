import type { Element } from 'hast';
import type { Components } from 'hast-util-to-jsx-runtime';
import { createElement, type ReactNode } from 'react';
import { blocks } from '@/components/blocks';
import {
  type ContentLabels,
  englishContentLabels,
  innerBlocksOf,
  type PreparedContent,
  withSlots,
} from '@/lib/client';
import { PluginContent, pluginOutputOf } from '../plugins/plugin-content';
import { ContentColumn } from './content-column';
import { Anchor, type ElementProps, formFields, withoutNode } from './elements';
import { Frame } from './frame';
import { renderTree } from './html';
import { ContentImage } from './image';
import './layout.css';
import './prose.css';
import './blocks.css';
import './classic.css';
import './embed.css';
import './lightbox.css';

export { Html } from './html';

interface ContentProps {
  content: PreparedContent;
  /** From `contentLabels`. By default in English. */
  labels?: ContentLabels;
  /** Whether the first image loads first. Not so where a featured image stands above it. */
  priorityImage?: boolean;
}

function componentsFor(
  content: PreparedContent,
  labels: ContentLabels,
  priorityImage: boolean,
): Partial<Components> {
  const render = (children: Element[]): ReactNode =>
    renderTree(
      withSlots({ ...content, tree: { type: 'root', children } }, Object.keys(blocks)),
      components,
    );
  const components: Partial<Components> = {
    ...formFields,
    a: (props: ElementProps<'a'>) => {
      const hint = props.className === 'lightbox-link' && { title: labels.enlargeImage };
      return <Anchor {...props} {...hint} />;
    },
    img: (props: ElementProps<'img'>) => (
      <ContentImage {...withoutNode(props)} mayLead={priorityImage} />
    ),
    iframe: (props: ElementProps<'iframe'>) => <Frame {...withoutNode(props)} labels={labels} />,
    table: (props: ElementProps<'table'>) => (
      <div className="table-scroll" tabIndex={0} role="group" aria-label={labels.table}>
        <table {...withoutNode(props)} />
      </div>
    ),
    slot: ({ node, children, ...attributes }: ElementProps<'slot'>) => {
      const { original, key, block, output } = node!.data!.slot!;
      const Block = blocks[key]!;
      const fallback = output
        ? render(output)
        : createElement(original.tagName, attributes, children);
      const innerBlocks = innerBlocksOf(content, output ?? []).map((inner) => ({
        ...inner.block,
        element: render(inner.nodes),
      }));
      return (
        <Block node={original} {...{ attributes, labels, block, innerBlocks, fallback }}>
          {children}
        </Block>
      );
    },
  };
  return components;
}

/** A post's body. Give it the page's whole width: it centres its own column. */
export function Content({
  content,
  labels = englishContentLabels,
  priorityImage = false,
}: ContentProps): ReactNode {
  const output = pluginOutputOf(content);
  if (output) {
    // Its images keep WordPress's own sizes.
    const components = { ...componentsFor(content, labels, false), img: 'img' as const };
    return (
      <PluginContent
        content={content}
        output={output}
        closeLabel={labels.close}
        render={(tree) => renderTree(tree, components)}
      />
    );
  }
  return (
    <div className="content">
      {content.css && <style>{content.css}</style>}
      <div className={content.scope}>
        <ContentColumn closeLabel={labels.close}>
          {renderTree(
            withSlots(content, Object.keys(blocks)),
            componentsFor(content, labels, priorityImage),
          )}
        </ContentColumn>
      </div>
    </div>
  );
}
