import { t } from '$lib/text';

/** Thunderbird's five labels are the keywords `$label1` to `$label5`. Any other is its own name. */
export const labelName = (keyword: string): string =>
  t.actions.numberedLabels[Number(/^\$label(\d)$/i.exec(keyword)?.[1]) - 1] ?? keyword;
