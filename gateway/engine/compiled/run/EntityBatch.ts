import type { CompiledGroup } from '../compile/compilePlan.js';
import type { Representation } from '../compile/compileRepresentation.js';
import { Failure, isData, type Data } from '../data/Data.js';
import { clone, markLost, mergeObject } from '../data/merge.js';
import { represent } from './represent.js';
import type { Run } from './Run.js';

/** The entities of one `_entities` field: each distinct one is sent once, then merged everywhere. */
export class EntityBatch {
  /** The representations, as the inside of a JSON list. */
  json = '';
  size = 0;
  private readonly targets: Data[] = [];
  /** For each target, its representation's index and the circle of targets it may share with. */
  private readonly indexes: number[] = [];
  private readonly circles: number[] = [];
  private lastCircle = 0;
  /** Entities of the first type with a sole key are told apart by its value; others by their JSON. */
  private keyed: Representation | undefined;
  private readonly byKey = new Map<unknown, number>();
  private byJson: Map<string, number> | undefined;

  constructor(
    readonly group: CompiledGroup,
    private readonly run: Run,
  ) {}

  /** Adds the objects found at one path. */
  add(objects: readonly Data[]): void {
    const { sharing, representationOf } = this.group;
    if (sharing !== 'all') this.lastCircle += 1;
    let type: unknown = null;
    let representation: Representation | undefined;
    for (const object of objects) {
      if (object.__typename !== type) {
        type = object.__typename;
        representation = representationOf(type);
      }
      const index = representation && this.indexOf(object, representation);
      if (index === undefined) continue;
      this.targets.push(object);
      this.indexes.push(index);
      this.circles.push(sharing === 'none' ? ++this.lastCircle : this.lastCircle);
    }
  }

  /** Merges the subgraph's entities, in which errors are already placed, into their targets. */
  merge(entities: unknown[], wrongEntity: () => Failure): void {
    const { targets, indexes, circles, run } = this;
    // For each entity: the circle that holds its current copy, negated once that is marked shared.
    const holders =
      targets.length > this.size ? new Array<number | undefined>(this.size) : undefined;
    for (let at = 0; at < targets.length; at++) {
      const target = targets[at] as Data;
      const index = indexes[at] as number;
      let entity = entities[index];
      if (entity === null) continue;
      if (!isData(entity) || this.isOfOtherType(entity, target)) {
        markLost(target, entity instanceof Failure ? entity : wrongEntity());
        continue;
      }
      if (holders) {
        const circle = (circles[at] as number) + 1;
        const holder = holders[index];
        if (holder === circle) {
          markShared(entity, run);
          holders[index] = -circle;
        } else if (holder !== -circle) {
          if (holder !== undefined) entity = entities[index] = clone(entity);
          holders[index] = circle;
        }
      }
      mergeObject(target, entity as Data, run.abstractTypes, this.group.suppliedKeys);
    }
  }

  fail(failure: Failure): void {
    for (const target of this.targets) markLost(target, failure);
  }

  private isOfOtherType({ __typename: given }: Data, target: Data): boolean {
    if (given === undefined || given === target.__typename) return false;
    const { abstractTypes } = this.run;
    const isConcrete = (type: unknown): boolean =>
      typeof type === 'string' && !abstractTypes.has(type);
    return isConcrete(given) && isConcrete(target.__typename);
  }

  private indexOf(object: Data, representation: Representation): number | undefined {
    const key = representation.soleKey === undefined ? undefined : object[representation.soleKey];
    const isPlain = typeof key === 'string' || typeof key === 'number';
    if (isPlain && (this.keyed ??= representation) === representation) {
      let index = this.byKey.get(key);
      if (index === undefined) {
        index = this.append(represent(object, representation, this.group, this.run) as string);
        this.byKey.set(key, index);
      }
      return index;
    }
    const json = represent(object, representation, this.group, this.run);
    if (json === undefined) return undefined;
    let index = (this.byJson ??= new Map()).get(json);
    if (index === undefined) {
      index = this.append(json);
      this.byJson.set(json, index);
    }
    return index;
  }

  private append(json: string): number {
    this.json += this.size === 0 ? json : `,${json}`;
    return this.size++;
  }
}

function markShared(entity: Data, { shared }: Run): void {
  for (const key in entity) {
    const value = entity[key];
    if (typeof value === 'object' && value !== null) {
      shared.set(value, { walk: undefined, shape: undefined, start: 0, end: 0 });
    }
  }
}
