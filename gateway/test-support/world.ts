import { createHash } from 'node:crypto';
import {
  getNamedType,
  getNullableType,
  GraphQLError,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';

// A made-up world in which every value follows from its object, field and arguments. Subgraphs and
// one plain graphql-js schema can then resolve the same fields and must agree.

const IDS = 4;

function hash(...parts) {
  return createHash('md5').update(JSON.stringify(parts)).digest().readUInt32LE();
}

/**
 * `world.salt` picks the values, and `world.faults` is the share of them that are null or fail.
 * `world.derived` has the fields that are computed from others (`@requires`, `@fromContext`).
 */
export function createWorld({ members, derived = {}, steady = [], entityInterface }) {
  const world = { salt: 0, faults: 0, derived };

  /** Behind an entity interface the id alone gives the type, as a subgraph may know nothing else. */
  function member(id) {
    const types = members[entityInterface];
    return { __typename: types[id % types.length], id };
  }

  function leaf(type, seed) {
    if (isEnumType(type)) return type.getValues()[seed % type.getValues().length].name;
    const text = [`t${seed % 97}`, `é"\\\n${seed % 7}`, `😀${'long '.repeat(25)}`][
      seed % 11 < 9 ? 0 : (seed % 2) + 1
    ];
    const values = {
      Int: (seed % 200) - 50,
      Float: (seed % 1000) / 8,
      Boolean: seed % 2 === 0,
      Json: { a: [seed % 5, { b: null }] },
    };
    return values[type.name] ?? text;
  }

  function build(type, seed, canFail) {
    const draw = hash(seed, 'fault') / 2 ** 32;
    if (canFail && draw < world.faults) {
      if (draw < world.faults / 2 && !isNonNullType(type)) return null;
      return new GraphQLError(`Failure ${seed}`, { extensions: { code: `CODE_${seed % 9}` } });
    }
    const inner = getNullableType(type);
    if (isListType(inner)) {
      return Array.from({ length: seed % 4 }, (_, at) =>
        build(inner.ofType, hash(seed, at), canFail),
      );
    }
    if (!isObjectType(inner) && !isAbstractType(inner)) return leaf(inner, seed);
    const choices = members[inner.name] ?? [inner.name];
    if (inner.name === entityInterface) return member(String(seed % IDS));
    return { __typename: choices[(seed >>> 8) % choices.length], id: String(seed % IDS) };
  }

  world.value = (parent, field, args) => {
    const isMember = members[entityInterface]?.includes(parent.__typename);
    const coordinate = `${isMember ? entityInterface : parent.__typename}.${field.name}`;
    const given = Object.entries(args).sort(([a], [b]) => a.localeCompare(b));
    const seed = hash(world.salt, coordinate, parent.id, given);
    return build(field.type, seed, !steady.includes(coordinate));
  };

  /** Gives every field of a schema its resolver. `input` says how a derived field gets its inputs. */
  world.resolve = (schema, input) => {
    for (const type of Object.values(schema.getTypeMap())) {
      if (type.name === entityInterface && isAbstractType(type)) {
        const resolveReference = ({ id }) => member(id);
        type.extensions = { ...type.extensions, apollo: { subgraph: { resolveReference } } };
      }
      if (!isObjectType(type) || type.name.startsWith('_')) continue;
      for (const field of Object.values(type.getFields())) {
        if (field.name.startsWith('_')) continue;
        const compute = derived[`${type.name}.${field.name}`];
        field.resolve = (source, args) => {
          const parent = { ...source, __typename: type.name };
          if (compute) return compute((name) => input(parent, name, args, type), args);
          if (field.name === 'id') return parent.id;
          const link = (value) =>
            Array.isArray(value)
              ? value.map(link)
              : value?.__typename
                ? { ...value, above: parent }
                : value;
          const value = world.value(parent, field, args);
          return getNamedType(field.type).name === 'Json' ? value : link(value);
        };
      }
    }
    return schema;
  };

  return world;
}
