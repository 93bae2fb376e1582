"""How long a network trains, and at what share of its learning rate."""

from dataclasses import dataclass, field

_WARM_UP = 0.03
"""As a share of the most epochs."""
_PATIENCE = 3


@dataclass
class Schedule:
    """The rate holds, and then falls to nothing over twice as many epochs as it held.

    It holds for a third of the most epochs, or until the dev speech has stopped gaining.
    """

    most_epochs: int
    accuracies: list[float] = field(default_factory=list)
    """On the dev speech, after each epoch."""

    @property
    def epochs(self) -> int:
        for done in range(_PATIENCE + 1, len(self.accuracies) + 1):
            so_far = self.accuracies[:done]
            if max(so_far[-_PATIENCE:]) <= max(so_far[:-_PATIENCE]):
                return min(3 * done, self.most_epochs)
        return self.most_epochs

    def share(self, epoch: float) -> float:
        return min(epoch / (_WARM_UP * self.most_epochs), 1.0, 1.5 * (1 - epoch / self.epochs))
