import { DocumentTransform } from '@apollo/client';
import { type DocumentNode, getOperationAST, Kind, parse, print, visit } from 'graphql';

const { directives } = getOperationAST(parse('query @skip(if: true) { node }'))!;

const selectsSlugAlone = ({ definitions }: DocumentNode): boolean =>
  definitions.some(
    (each) =>
      each.kind === Kind.FRAGMENT_DEFINITION &&
      each.name.value === 'CustomFields' &&
      /^\{\s*slug\s*(?:__typename\s*)?\}$/.test(print(each.selectionSet)),
  );

/** WPGraphQL takes about 2 ms to load a node. While no custom field is selected, a list does without them. */
export const leanLists = new DocumentTransform((document) =>
  selectsSlugAlone(document)
    ? visit(document, {
        FragmentDefinition: ({ name }) => (name.value === 'ListedEntry' ? undefined : false),
        OperationDefinition: () => false,
        Field: (field) => (field.name.value === 'node' ? { ...field, directives } : undefined),
      })
    : document,
);
