import { createUploadHandler } from 'ace-elements/server';
import { join } from 'node:path';
import { FOLDER } from './database';

export interface OrderRoute {
  params: Promise<{ order: string }>;
}

/** Each order has a folder of its own. An app with users checks here that this one may see the order. */
export const uploads = createUploadHandler({
  relativePath: join(FOLDER, 'attachments'),
  maxFileSize: '10MB',
  sessionId: async (_request, _nodeRequest, { params }: OrderRoute) => (await params).order,
});
