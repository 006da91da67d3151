import { neededId, type MaintenanceFunction } from '../call';
import { documentationTypes } from '../metamodel/types';
import { notFound } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { policyOf } from '../store/settings';

export const everyObject = (dictionary: Dictionary) =>
  documentationTypes(dictionary.model).flatMap((type) => dictionary.all(type));

const ownedBy = (dictionary: Dictionary, owner: string) =>
  everyObject(dictionary).filter(({ owners }) => owners?.includes(owner));

function existingOwner(dictionary: Dictionary, owner: string): string {
  if (ownedBy(dictionary, owner).length === 0) throw notFound(`No object has the owner ${owner}`);
  return owner;
}

/** Returns a warning for each object that has to keep it. */
export function purgeOwner(dictionary: Dictionary, owner: string): string[] {
  return ownedBy(dictionary, owner).flatMap((object) => {
    const owners = object.owners!.filter((other) => other !== owner);
    if (owners.length === 0 && policyOf(dictionary, object.type, 'owner') === 'F')
      return `${dictionary.describe(object)} keeps ${owner}, as its type needs an owner.`;
    dictionary.put({ ...object, owners });
    return [];
  });
}

export const purgeOwnerEverywhere: MaintenanceFunction = (call) => ({
  warnings: purgeOwner(call.dictionary, existingOwner(call.dictionary, neededId(call, 'ID'))),
});

export const renameOwner: MaintenanceFunction = (call) => {
  const [from, to] = [existingOwner(call.dictionary, neededId(call, 'ID')), neededId(call, 'NEW-ID')];
  for (const object of ownedBy(call.dictionary, from))
    call.dictionary.put({ ...object, owners: object.owners!.map((owner) => (owner === from ? to : owner)) });
};
