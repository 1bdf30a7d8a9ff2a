import { Tally, type Breach, type Quotas } from '../../upload/quotas.js';
import type { SavedFile } from '../entry-element.js';
import { factsOf, type Item } from './item.js';

/** Why the quotas would refuse this item even in an empty list. */
export function breachAlone(item: Item, quotas: Quotas): Breach | undefined {
  return Tally.admit([new Tally(quotas)], factsOf(item));
}

interface Judging {
  items: Item[];
  savedFiles: SavedFile[];
  quotas: Quotas;
  /** Whether an item that has been sent still takes up room. */
  takesRoom(item: Item): boolean;
}

/** Applies the quotas to the files that have not been sent. Removing a file can make room for one that was refused. */
export function judge({ items, savedFiles, quotas, takesRoom }: Judging): void {
  const { accept, maxFileSize, maxFileCount, maxTotalSize } = quotas;
  const eachFile = new Tally({ accept, maxFileSize });
  const room = new Tally({ maxFileCount, maxTotalSize });
  // The server has these already, so only the room that they take matters.
  for (const { id, size } of savedFiles) {
    Tally.admit([room], { name: String(id), contentType: '', size: Number(size) || 0 });
  }
  for (const item of items) {
    if (item.state === 'preparing' || item.isUnprepared) continue;
    if (!item.isTried) {
      item.outcome = Tally.admit([eachFile, room], factsOf(item));
      item.state = item.outcome ? 'refused' : 'queued';
    } else if (item.state !== 'refused' && takesRoom(item)) {
      Tally.admit([room], factsOf(item));
    }
  }
}
