import type { ReactNode } from 'react';
import { warn } from '../../config/process';

interface Row {
  __typename: string;
}

/** For each layout, the component that takes its fields. */
export type LayoutComponents<Rows extends Row> = {
  [Name in Rows['__typename']]: (
    row: Rows & { __typename: Name },
  ) => ReactNode | Promise<ReactNode>;
};

interface Props<Rows extends Row> {
  rows: (Rows | null)[] | null | undefined;
  components: NoInfer<LayoutComponents<Rows>>;
}

/** The rows of flexible content or a repeater, each by the component of its `__typename`. */
export function Layouts<Rows extends Row>({ rows, components }: Props<Rows>): ReactNode {
  return rows?.map((row, at) => {
    if (!row) return null;
    const Layout = components[row.__typename as Rows['__typename']] as (row: Row) => ReactNode;
    if (Layout) return <Layout key={at} {...row} />;
    // An editor's WordPress may be ahead of the site's code.
    warn(`The layout ${row.__typename} has no component, and is not shown.`);
  });
}
