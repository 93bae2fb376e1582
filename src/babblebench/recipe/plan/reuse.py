"""Making a new SNR or noise cost only that condition, without a job for each.

A test set's counts, and its features if they are kept, record a key for each condition: the key
that the job would have if the set held that condition alone. A later job that shares some of those
keys computes the other conditions, and gathers the rest from the earlier folder.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from babblebench.recipe.plan import stages
from babblebench.recipe.plan.systems import SystemPlanner
from babblebench.store.jobs import Job, JobOutput, option
from babblebench.support.axes import Cell, DataSet

ConditionKeys = Mapping[str, str]
"""By the condition's tag."""


@dataclass(frozen=True)
class PerConditionJob:
    """The counts or the features of one cell: a job that can be done condition by condition."""

    planner: SystemPlanner
    cell: Cell
    job: Job

    @cached_property
    def condition_keys(self) -> ConditionKeys:
        """Empty unless each utterance is heard in every condition, and in named noises."""
        speech, cell = self.planner.speech, self.cell
        mixing = speech.data_sets.mixing(self._data)
        if not mixing or not mixing.changes_audio or mixing.each_utterance == "once":
            return {}
        # An enhancer's delay is measured on the whole set.
        if mixing.banks or self.planner.recipe.enhancer_of(cell):
            return {}
        return {
            condition.tag: self._job_on(speech.mixed(cell, self._data, mixing.alone(condition))).key
            for condition in mixing.conditions
        }

    def reusing(self, earlier_key: str, earlier: ConditionKeys) -> Job:
        """The same job, done with the help of an earlier one."""
        planner, cell, job = self.planner, self.cell, self.job
        audio = planner.speech.audio(cell, self._data)
        new: list[Job] = []
        if tags := [tag for tag, key in self.condition_keys.items() if earlier.get(tag) != key]:
            name = f"{audio.job.label}~{'+'.join(tags)[:60]}"
            options = option("--condition", *tags)
            rest = planner.job(stages.SUBSET, name, data=audio, options=options, seed="0").output
            note = f"~{rest.job.key[:6]}"
            if job.stage is stages.COUNT:
                new = planner.hypotheses(cell, rest, note)
            else:
                new = [planner.features(cell, self._data, rest, note)]
        gathered = planner.job(
            stages.GATHER,
            planner.label(cell) if job.stage is stages.COUNT else job.label,
            data=audio,
            earlier=replace(
                job, arguments={}, label=f"{job.label}~earlier", key=earlier_key
            ).output,
            new=option("--new", *(each.output for each in new)),
        )
        if job.stage is not stages.COUNT:
            return replace(gathered, key=job.key)
        if len(decoded := planner.hypotheses(cell)) == 1:  # It can stand in for that job.
            gathered = replace(gathered, key=decoded[0].key)
        hypotheses = option("--hyp", gathered.output)
        return replace(job, arguments={**job.arguments, "hypotheses": hypotheses})

    @property
    def _data(self) -> DataSet:
        return DataSet.of("test", self.cell)

    def _job_on(self, audio: JobOutput) -> Job:
        if self.job.stage is stages.COUNT:
            return self.planner.counts(self.cell, audio)
        return self.planner.features(self.cell, self._data, audio)
