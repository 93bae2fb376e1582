"""Checking a whole recipe before any job runs."""

from pathlib import Path

from babblebench.decoding.kinds import parse_recogniser
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.decoding.settings import RecogniserSettings
from babblebench.errors import InputError
from babblebench.noise.settings import Protocol
from babblebench.recipe.corpus import RecipeCorpus, parse_corpus
from babblebench.recipe.layers import recipe_document
from babblebench.recipe.names import require_known
from babblebench.recipe.settings import Recipe, RecipeOptions, Training
from babblebench.recipe.variants import parse_variants
from babblebench.support import catalogue
from babblebench.support.documents import Document
from babblebench.support.settings import parse_settings


def read_recipe(path: Path) -> Recipe:
    return parse_recipe(recipe_document(path))


def parse_recipe(document: Document) -> Recipe:
    options = parse_settings(RecipeOptions, document)
    corpus = parse_corpus(document.section("corpus"))
    noise = parse_settings(Protocol, catalogue.resolve("noise", document.section("noise")))
    recogniser = parse_recogniser(catalogue.resolve("recogniser", document.section("recogniser")))
    frontends = parse_variants(document)

    trainings, sets = (
        _trainings_on_offer(corpus, noise),
        corpus.recorded("test") or list(noise.tests),
    )
    asked = options.trainings or [Training(name=name, noise=name) for name in trainings]
    require_known("training set", (t.noise for t in asked), trainings, document.place("trainings"))
    require_known("test set", options.sets or [], sets, document.place("sets"))
    recipe = Recipe(
        options=options,
        corpus=corpus,
        noise=noise,
        trainings=asked,
        sets=options.sets or sets,
        frontends=frontends,
        baseline=options.baseline or frontends[0].name,
        recogniser=recogniser,
        own_recognisers=_own_recognisers(document, asked, recogniser),
        languages=_languages(document, recogniser),
    )
    _check_references(recipe, document, trainings, sets)
    return recipe


def _trainings_on_offer(corpus: RecipeCorpus, noise: Protocol) -> list[str]:
    if corpus.premixed:
        return ["clean", *corpus.recorded("train")]
    return corpus.recorded("train") or list(noise.trainings)


def _own_recognisers(
    document: Document, trainings: list[Training], common: RecogniserSettings
) -> dict[str, RecogniserSettings]:
    found = {}
    for index, training in enumerate(trainings):
        if training.recogniser is None:
            continue
        keys = "trainings", index, "recogniser"
        if isinstance(training.recogniser, str):
            written = Document({"extends": training.recogniser}, {(): document.place(*keys)})
        else:
            written = document.section(*keys)
        own = found[training.name] = parse_recogniser(catalogue.resolve("recogniser", written))
        if own.needs.language != common.needs.language:
            raise InputError(
                f"{document.place(*keys).label}: of '{own.kind}' and the recipe's '{common.kind}' "
                "only one has a language model. Compare them in two recipes."
            )
    return found


def _languages(
    document: Document, recogniser: RecogniserSettings
) -> dict[str, LanguageSettings | None]:
    names = document.values.get("languages")
    if not recogniser.needs.language:
        if names:
            raise InputError(
                f"{document.place('languages').label}: this recogniser has no language model. "
                "Remove `languages`, or use `recogniser: triphone`."
            )
        return {"words": None}
    if not names:
        return {"words": LanguageSettings()}
    return {n: parse_settings(LanguageSettings, document.section("languages", n)) for n in names}


def _check_references(
    recipe: Recipe, document: Document, trainings_on_offer: list[str], sets_on_offer: list[str]
) -> None:
    frontends = [variant.name for variant in recipe.frontends]
    trainings = [training.name for training in recipe.trainings]
    require_known("front-end", [recipe.baseline], frontends, document.place("baseline"))
    place = document.place("frontends")
    for only in (variant.only for variant in recipe.frontends):
        require_known("training", only.trainings or [], trainings + trainings_on_offer, place)
        require_known("test set", only.sets or [], sets_on_offer, place)
        require_known("language", only.languages or [], recipe.languages, place)
    data = list(map(str, recipe.training_sets + recipe.test_sets))
    for index, analysis in enumerate(recipe.options.analyses):
        place = document.place("analyses", index)
        measured = [*(analysis.frontends or []), analysis.aligned_by or recipe.baseline]
        require_known("data", [analysis.data], data, place)
        require_known("training", [analysis.training or trainings[0]], trainings, place)
        require_known("front-end", measured, frontends, place)
        recogniser = recipe.recogniser_of(analysis.training or trainings[0])
        if analysis.kind == "search-effort" and not recogniser.measures_effort:
            raise InputError(f"{place.label}: search-effort is for the recogniser `triphone`.")
