<script setup lang="ts">
import type { Reading } from '../../src-common/dataset.ts';
import NameDialog from '../components/NameDialog.vue';
import ReadingDialog from '../data/ReadingDialog.vue';
import { useOpening } from '../stores/opening.ts';
import { useProject } from '../stores/project.ts';

const project = useProject();
const opening = useOpening();

async function readAgain(reading: Reading): Promise<void> {
  if (opening.unread) await opening.readData(opening.unread.file, reading);
}
</script>

<template>
  <ReadingDialog
    v-if="opening.unread"
    :title="`${opening.unread.file.name} could not be read`"
    :file-name="opening.unread.file.name"
    :reason="opening.unread.reason"
    :initial="{}"
    :submit="readAgain"
    @close="opening.unread = null"
  />
  <NameDialog
    v-if="opening.naming && project.state"
    title="Save the project as"
    action="Save"
    :initial="project.state.name"
    :submit="opening.saveUnder"
    @close="opening.naming = false"
  >
    <p class="hint">
      It goes into your projects folder, with the data and every result. From then on, each change is saved at
      once.
    </p>
  </NameDialog>
</template>
