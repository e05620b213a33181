import * as z from 'zod/mini';

/** A page may ask for no other role. */
const ROLES = [
  ...(['undo', 'redo', 'cut', 'copy', 'paste', 'delete', 'selectAll'] as const),
  ...(['reload', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen', 'quit'] as const),
];
const MOST_ITEMS = 500;

const listOf = <Item>(item: z.ZodMiniType<Item>) => z.array(item).check(z.maxLength(MOST_ITEMS));
const menuOf = <Item>(item: z.ZodMiniType<Item>) => z.object({ label: z.string(), items: listOf(item) });

const leaf = z.union([
  z.literal('separator'),
  z.object({ role: z.enum(ROLES) }),
  z.object({
    id: z.string(),
    label: z.string(),
    accelerator: z.optional(z.string().check(z.regex(/^[!-~]{1,60}$/))),
    enabled: z.boolean(),
    checked: z.optional(z.boolean()),
  }),
]);

/** The bridge's `Menu[]`, with submenus two deep at most. */
export const menusForm = listOf(menuOf(z.union([leaf, menuOf(z.union([leaf, menuOf(leaf)]))])));

export type Role = (typeof ROLES)[number];
export type PageMenu = z.infer<typeof menusForm>[number];
export type PageMenuItem = PageMenu['items'][number];
