import { uploads, type OrderRoute } from '@/lib/uploads';

export async function GET(request: Request, route: OrderRoute) {
  const { pathname } = new URL(request.url);
  const files = await uploads.list(request, route);
  return Response.json(files.map((file) => ({ ...file, url: `${pathname}/${encodeURIComponent(file.id)}` })));
}

export const POST = uploads.fetch;
