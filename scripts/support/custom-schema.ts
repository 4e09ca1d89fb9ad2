import * as graphql from 'graphql';
import type { DefinitionNode, DocumentNode, GraphQLNamedType, GraphQLSchema } from 'graphql';

type WithFields = graphql.GraphQLObjectType | graphql.GraphQLInterfaceType;

/** The kept types, each with its kept fields. */
type Kept = Map<GraphQLNamedType, Set<string>>;

const hasFields = (type: unknown): type is WithFields =>
  graphql.isObjectType(type) || graphql.isInterfaceType(type);

/** The least SDL that `base` needs from `live` for these operations. Empty if it needs none. */
export function customSchema(
  live: GraphQLSchema,
  base: GraphQLSchema,
  operations: DocumentNode,
): string {
  const { kept, usedArguments } = findUsed(live, base, operations);
  const isKept = ({ name }: graphql.NamedTypeNode): boolean => kept.has(live.getType(name.value)!);

  return [...kept]
    .filter(([type]) => !graphql.isSpecifiedScalarType(type) && !graphql.isIntrospectionType(type))
    .sort(([a], [b]) => a.name.localeCompare(b.name, 'en'))
    .map(([type, fields]) =>
      graphql.visit(graphql.parse(graphql.printType(type)).definitions[0]!, {
        FieldDefinition: (field) => {
          const name = field.name.value;
          const used = field.arguments?.filter((a) => usedArguments.has(`${name}:${a.name.value}`));
          return fields.has(name) ? { ...field, arguments: used } : null;
        },
        // Interfaces and a union's members.
        NamedType: (node, key) => (typeof key === 'number' && !isKept(node) ? null : undefined),
      }),
    )
    .flatMap((definition) => without(base, definition))
    .map(graphql.print)
    .join('\n\n');
}

function findUsed(
  live: GraphQLSchema,
  base: GraphQLSchema,
  operations: DocumentNode,
): { kept: Kept; usedArguments: Set<string> } {
  const kept: Kept = new Map();
  // By field name alone, since a type must take the same arguments as its interfaces.
  const usedArguments = new Set<string>();

  const keepType = (type: GraphQLNamedType): void => {
    if (kept.has(type)) return;
    kept.set(type, new Set());
    if (!graphql.isInputObjectType(type)) return;
    for (const field of Object.values(type.getFields())) keepType(graphql.getNamedType(field.type));
  };
  const keepField = (type: WithFields, name: string): void => {
    keepType(type);
    const field = type.getFields()[name];
    if (!field) return;
    kept.get(type)!.add(name);
    const result = graphql.getNamedType(field.type);
    keepType(result);
    if (!graphql.isAbstractType(result)) return;
    const known = base.getType(result.name);
    const hasMembers = graphql.isAbstractType(known) && base.getPossibleTypes(known).length > 0;
    for (const member of live.getPossibleTypes(result)) {
      if (!hasMembers || base.getType(member.name)) keepType(member);
    }
  };

  const info = new graphql.TypeInfo(live);
  const conditions = new Map(
    operations.definitions.flatMap((each) =>
      each.kind === graphql.Kind.FRAGMENT_DEFINITION
        ? [[each.name.value, each.typeCondition.name.value]]
        : [],
    ),
  );
  /** A fragment is valid only where some type has it, and its fields are typed for those alone. */
  const keepOverlap = (condition = ''): void => {
    const members = (type: unknown): readonly GraphQLNamedType[] =>
      graphql.isAbstractType(type)
        ? live.getPossibleTypes(type)
        : graphql.isObjectType(type)
          ? [type]
          : [];
    const [parent, inner] = [info.getParentType(), live.getType(condition)];
    if (parent === inner) return;
    const within = members(parent);
    for (const member of members(inner)) if (within.includes(member)) keepType(member);
  };
  const visitor = graphql.visitWithTypeInfo(info, {
    NamedType: ({ name }) => keepType(live.getType(name.value)!),
    InlineFragment: ({ typeCondition }) => keepOverlap(typeCondition?.name.value),
    FragmentSpread: ({ name }) => keepOverlap(conditions.get(name.value)),
    Field: ({ name }) => {
      const parent = info.getParentType();
      if (hasFields(parent)) keepField(parent, name.value);
    },
    Argument: ({ name }) => {
      usedArguments.add(`${info.getFieldDef()!.name}:${name.value}`);
      keepType(graphql.getNamedType(info.getInputType()!));
    },
  });
  graphql.visit(operations, visitor);

  // A valid type has its interfaces' fields, and at least one. Each field may bring further types.
  const size = (): number => [...kept.values()].reduce((sum, fields) => sum + 1 + fields.size, 0);
  for (let before = 0; before !== size();) {
    before = size();
    for (const [type, fields] of kept) {
      if (!hasFields(type)) continue;
      for (const parent of type.getInterfaces().filter((parent) => kept.has(parent))) {
        for (const name of [...kept.get(parent)!, ...fieldsIn(base, parent)]) keepField(type, name);
      }
      if (fields.size === 0 && !base.getType(type.name)) keepField(type, simplestField(type));
    }
  }
  return { kept, usedArguments };
}

function fieldsIn(schema: GraphQLSchema, { name }: GraphQLNamedType): string[] {
  const type = schema.getType(name);
  return hasFields(type) ? Object.keys(type.getFields()) : [];
}

function simplestField(type: WithFields): string {
  const fields = Object.values(type.getFields());
  return (
    fields.find((field) => graphql.isLeafType(graphql.getNamedType(field.type))) ?? fields[0]!
  ).name;
}

/** A type that `base` has becomes an extension with what is new, or nothing. */
function without(base: GraphQLSchema, node: DefinitionNode): DefinitionNode[] {
  const { Kind } = graphql;
  const known = graphql.isTypeDefinitionNode(node) && base.getType(node.name.value);
  if (!known) return [node];
  if (!hasFields(known) || !('interfaces' in node)) return [];

  const fields = node.fields?.filter(({ name }) => !known.getFields()[name.value]);
  const inherited = known.getInterfaces().map(({ name }) => name);
  const interfaces = node.interfaces?.filter(({ name }) => !inherited.includes(name.value));
  if (!fields?.length && !interfaces?.length) return [];
  const added = { name: node.name, fields, interfaces };
  return graphql.isObjectType(known)
    ? [{ kind: Kind.OBJECT_TYPE_EXTENSION, ...added }]
    : [{ kind: Kind.INTERFACE_TYPE_EXTENSION, ...added }];
}
