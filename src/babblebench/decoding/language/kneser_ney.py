"""Interpolated modified Kneser-Ney n-gram models, with relative-entropy pruning."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from babblebench.kaldi.arpa import END, NEVER, START
from babblebench.kaldi.ngram_model import Ngram, NgramModel, Words

_FALLBACK_DISCOUNTS = (0.5, 1.0, 1.5)


def train_kneser_ney(
    sentences: Iterable[Sequence[str]], vocabulary: Iterable[str], *, order: int
) -> NgramModel:
    """Estimate p(w | h) = (c(hw) - D) / c(h) + gamma(h) p(w | h'), with h' the tail of h.

    gamma(h) is the mass that the discounts D took from h. Below the top order, c counts the
    distinct words that precede an n-gram. The unigrams interpolate with a uniform distribution,
    so every word of ``vocabulary`` can be recognised. No n-gram spans a word outside it.
    """
    known = {*vocabulary, END} - {START}
    lower: dict[Words, float] = {(): 1 / len(known)}
    orders: list[dict[Words, Ngram]] = []
    for counts in _adjusted_counts(sentences, known, order):
        discounts = (0.0, *_discounts(counts))
        totals: Counter[Words] = Counter()
        taken: defaultdict[Words, float] = defaultdict(float)
        for words, count in counts.items():
            totals[words[:-1]] += count
            taken[words[:-1]] += discounts[min(count, 3)]
        gamma = {history: taken[history] / total for history, total in totals.items()}
        level = {
            words: (count - discounts[min(count, 3)]) / totals[words[:-1]]
            + gamma[words[:-1]] * lower[words[1:]]
            for words, count in counts.items()
        }
        if not orders:
            level = {(word,): gamma.get((), 1.0) / len(known) for word in sorted(known)} | level
        else:
            for history, weight in gamma.items():
                orders[-1][history] = orders[-1][history]._replace(backoff=math.log10(weight))
        orders.append({words: Ngram(math.log10(p)) for words, p in level.items()})
        orders[0].setdefault((START,), Ngram(NEVER))
        lower = level
    return NgramModel(orders)


def prune(model: NgramModel, threshold: float) -> NgramModel:
    """Drop each n-gram whose loss alone would raise the perplexity by less than this share.

    Unigrams stay, and so does the history of any n-gram that stays.
    """
    orders = list(model.orders)
    needed: set[Words] = set()
    for level in range(len(orders) - 1, 0, -1):
        for history, words in _by_history(orders[level]).items():
            costs = _entropy_costs(model, history, words)
            needed |= {(*history, w) for w in words if math.expm1(costs[w]) >= threshold}
        orders[level] = {words: ngram for words, ngram in orders[level].items() if words in needed}
        needed = {words[:-1] for words in orders[level]}
    return _with_new_backoffs(orders)


def _adjusted_counts(
    sentences: Iterable[Sequence[str]], known: set[str], order: int
) -> list[Counter[Words]]:
    """Plain counts of the n-grams that nothing can precede; continuation counts of the rest."""
    counts: list[Counter[Words]] = [Counter() for _ in range(order)]
    for sentence in sentences:
        window: Words = (START,)
        for word in (*(word for word in sentence if word not in {START, END}), END):
            window = (*window, word)[-order:] if word in known else ()
            if window:
                counts[len(window) - 1][window] += 1
    for level in range(order - 1, 0, -1):
        counts[level - 1].update(words[1:] for words in counts[level])
    return counts


def _discounts(counts: Counter[Words]) -> tuple[float, ...]:
    """D_k = k - (k + 1) Y n_{k+1} / n_k with Y = n_1 / (n_1 + 2 n_2); n_k n-grams have count k."""
    n = Counter(counts.values())
    if not (n[1] and n[2] and n[3]):
        return _FALLBACK_DISCOUNTS
    y = n[1] / (n[1] + 2 * n[2])
    found = tuple(k - (k + 1) * y * n[k + 1] / n[k] for k in (1, 2, 3))
    return found if min(found) > 0 else _FALLBACK_DISCOUNTS


def _by_history(ngrams: Iterable[Words]) -> dict[Words, list[str]]:
    groups = defaultdict(list)
    for words in ngrams:
        groups[words[:-1]].append(words[-1])
    return groups


def _left_over(model: NgramModel, history: Words, words: list[str]) -> float:
    """The probability of every other word, kept off zero."""
    return max(1 - math.fsum(10 ** model.log10_probability(history, w) for w in words), 1e-12)


def _entropy_costs(model: NgramModel, history: Words, words: list[str]) -> dict[str, float]:
    """The relative entropy between the model and itself with one word after ``history`` gone."""
    steps = [(history[:at], END if word == START else word) for at, word in enumerate(history)]
    weight = 10 ** sum(model.log10_probability(*step) for step in steps)
    rest, rest_below = _left_over(model, history, words), _left_over(model, history[1:], words)
    costs = {}
    for word in words:
        p = 10 ** model.log10_probability(history, word)
        below = 10 ** model.log10_probability(history[1:], word)
        backoff = (rest + p) / (rest_below + below)
        change = p * math.log(backoff * below / p) + rest * math.log(backoff * rest_below / rest)
        costs[word] = -weight * change
    return costs


def _with_new_backoffs(orders: list[dict[Words, Ngram]]) -> NgramModel:
    model = NgramModel([{w: Ngram(n.probability) for w, n in level.items()} for level in orders])
    for shorter, longer in zip(model.orders, model.orders[1:], strict=False):
        for history, words in _by_history(longer).items():
            weight = _left_over(model, history, words) / _left_over(model, history[1:], words)
            shorter[history] = shorter[history]._replace(backoff=math.log10(weight))
    return model
