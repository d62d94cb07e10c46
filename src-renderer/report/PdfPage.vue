<script setup lang="ts">
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { computed, onMounted, onUnmounted, ref, useTemplateRef, watchEffect } from 'vue';
import { useWidth } from '../composables/width.ts';

const props = defineProps<{ page: PDFPageProxy; count: number }>();
const sheet = useTemplateRef('sheet');
const width = useWidth(sheet);
const size = computed(() => props.page.getViewport({ scale: 1 }));
const visible = ref(false);

// Only the pages in view hold a picture: a long report would otherwise take gigabytes.
const observer = new IntersectionObserver(
  (entries) => (visible.value = entries[entries.length - 1].isIntersecting),
);
onMounted(() => sheet.value && observer.observe(sheet.value));
onUnmounted(() => observer.disconnect());

watchEffect(async (onOvertaken) => {
  if (!visible.value || width.value === 0) return sheet.value?.replaceChildren();
  const viewport = props.page.getViewport({
    scale: (width.value * Math.max(2, devicePixelRatio)) / size.value.width,
  });
  const canvas = Object.assign(document.createElement('canvas'), {
    width: viewport.width,
    height: viewport.height,
  });
  const drawing = props.page.render({ canvas, viewport });
  onOvertaken(() => drawing.cancel());
  try {
    await drawing.promise;
    sheet.value?.replaceChildren(canvas);
  } catch (error) {
    if (!(error instanceof Error && error.name === 'RenderingCancelledException')) throw error;
  }
});
</script>

<template>
  <div
    ref="sheet"
    class="sheet"
    role="img"
    :aria-label="`Page ${page.pageNumber} of ${count}`"
    :style="{ aspectRatio: size.width / size.height }"
  />
</template>

<style scoped>
.sheet {
  overflow: hidden;
  background: #fff;
  box-shadow: 0 1px 6px rgb(0 0 0 / 22%);
}
.sheet :deep(canvas) {
  display: block;
  width: 100%;
}
</style>
