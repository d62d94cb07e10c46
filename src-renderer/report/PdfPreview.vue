<script setup lang="ts">
import { getDocument, GlobalWorkerOptions, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { onUnmounted, shallowRef, watch } from 'vue';
import PdfPage from './PdfPage.vue';

GlobalWorkerOptions.workerSrc = workerUrl;

const props = defineProps<{ bytes: Uint8Array }>();
const pages = shallowRef<PDFPageProxy[]>([]);
let shown: ReturnType<typeof getDocument> | undefined;

// The old pages stay until the new ones are there, so the preview keeps its place.
watch(
  () => props.bytes,
  async (bytes, _previous, onOvertaken) => {
    let current = true;
    onOvertaken(() => (current = false));
    // The reader takes the buffer away to its worker, so it gets a copy.
    const loading = getDocument({ data: bytes.slice(), isEvalSupported: false });
    const pdf = await loading.promise;
    const loaded = await Promise.all(
      Array.from({ length: pdf.numPages }, (_, index) => pdf.getPage(index + 1)),
    );
    const spent = current ? shown : loading;
    if (current) [shown, pages.value] = [loading, loaded];
    await spent?.destroy();
  },
  { immediate: true },
);
onUnmounted(() => shown?.destroy());
</script>

<template>
  <div class="stack loose pages" :aria-busy="pages.length === 0">
    <PdfPage v-for="page in pages" :key="page.pageNumber" :page="page" :count="pages.length" />
  </div>
</template>

<style scoped>
.pages {
  width: 100%;
  max-width: 840px;
  margin: 0 auto;
}
</style>
