import type { SavedFile } from 'ace-elements';
import { AceFileEntry } from 'ace-elements/react';
import { useEffect, useState } from 'react';

/** An order's earlier files, beside a place to add more. */
export function Attachments({ order }: { order: string }) {
  const url = `/api/orders/${encodeURIComponent(order)}/files`;
  const [files, setFiles] = useState<SavedFile[]>();
  useEffect(() => {
    fetch(url).then(async (reply) => setFiles(await reply.json()));
  }, [url]);

  return (
    <AceFileEntry
      label={`Attachments of ${order}`}
      action={url}
      autoUpload
      multiple
      maxFileSize="10MB"
      savedFiles={files}
      onAceFileRemove={({ detail: { file } }) =>
        file.id && fetch(`${url}/${encodeURIComponent(file.id)}`, { method: 'DELETE' })
      }
    />
  );
}
