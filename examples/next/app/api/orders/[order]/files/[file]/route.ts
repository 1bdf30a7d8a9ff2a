import { uploads } from '@/lib/uploads';

interface FileRoute {
  params: Promise<{ order: string; file: string }>;
}

export async function GET(request: Request, route: FileRoute) {
  return uploads.download((await route.params).file, request, route);
}

export async function DELETE(request: Request, route: FileRoute) {
  return uploads.remove((await route.params).file, request, route);
}
