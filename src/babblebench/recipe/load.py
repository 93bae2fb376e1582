"""Checking a whole recipe before any job runs."""

from dataclasses import replace
from pathlib import Path

from babblebench.corpora.registry import CORPORA
from babblebench.decoding.kinds import aligning_kinds
from babblebench.decoding.language.settings import LanguageSettings
from babblebench.errors import InputError
from babblebench.noise.protocols import Protocol
from babblebench.recipe.corpus import RecipeCorpus, parse_corpus
from babblebench.recipe.data import DataSets
from babblebench.recipe.enhancers import parse_enhancers
from babblebench.recipe.layers import recipe_document
from babblebench.recipe.names import require_known, require_own_folders
from babblebench.recipe.normaliser import NormaliserSettings
from babblebench.recipe.recognisers import NamedRecogniser, entry_at, parse_entry, parse_recognisers
from babblebench.recipe.settings import WORDS, Recipe, RecipeOptions, Training
from babblebench.recipe.variants import parse_aligner, parse_variants
from babblebench.scoring.normalisers import AUTO
from babblebench.support import catalogue
from babblebench.support.documents import Document
from babblebench.support.settings import parse_settings


def read_recipe(path: Path) -> Recipe:
    return parse_recipe(recipe_document(path))


def parse_recipe(document: Document) -> Recipe:
    options = parse_settings(RecipeOptions, document)
    corpus = parse_corpus(document.section("corpus"))
    recognisers = parse_recognisers(document)
    noise = _protocol(document, recognisers)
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
        baseline=options.baseline or (frontends[0].name if frontends else ""),
        aligner=parse_aligner(document, frontends),
        enhancers={each.name: each for each in parse_enhancers(document)},
        recognisers=recognisers,
        own_recognisers=_own_recognisers(document, asked),
        languages={},
    )
    recipe = replace(
        recipe, options=_with_normaliser(recipe), languages=_languages(recipe, document)
    )
    _check_needs(recipe, document)
    recipe = replace(recipe, options=_without_copies(recipe))
    _check_references(recipe, document, trainings, sets)
    if recipe.aligner and not any(recipe.parent_of(e.settings) for e in recipe.recognisers_in_use):
        raise InputError(
            f"{document.place('aligned_by').label}: this recogniser takes no alignment. "
            f"Set `aligned_by` to null, or use one of: {aligning_kinds()}."
        )
    _check_keep(recipe, document)
    _check_folders(recipe, document)
    return recipe


def _protocol(document: Document, recognisers: list[NamedRecogniser]) -> Protocol:
    written = catalogue.resolve("noise", document.section("noise"))
    trains = any(each.settings.needs.training for each in recognisers)
    if not trains and "trainings" not in written.values:
        written = written.with_value("trainings", {"clean": {}}, written.place())
    return parse_settings(Protocol, written)


def _without_copies(recipe: Recipe) -> RecipeOptions:
    """With no training and no bank, all replicas would be alike. What varies is the speaker."""
    options, data_sets = recipe.options, DataSets(recipe)
    if recipe.trains or any(data_sets.is_redrawn(data) for data in recipe.test_sets):
        return options
    return options.model_copy(update={"replicas": 1, "pairing": options.pairing or "speaker"})


def _check_needs(recipe: Recipe, document: Document) -> None:
    for name, settings in recipe.recognisers_in_use:
        inputs = (each.needs.input for each in (settings, settings.parent) if each)
        if "features" in inputs and not recipe.frontends:
            raise InputError(
                f"{document.place('frontends').label}: frontends must be set, since the "
                f"recogniser '{name}' hears features. Write `frontends: [mfcc]`."
            )
        if settings.needs.training and not (recipe.corpus.built_in or recipe.corpus.options.train):
            raise InputError(
                f"{document.place('corpus').label}: the recogniser '{name}' must be trained. Give "
                "your own `train` and `test`, or use one that needs no training, such as "
                "`recogniser: pretrained`."
            )


def _with_normaliser(recipe: Recipe) -> RecipeOptions:
    """If one recogniser needs it, all get it, so that all are scored against the same words."""
    options, corpus = recipe.options, recipe.corpus.options.name
    if options.normaliser or not any(e.settings.writes_freely for e in recipe.recognisers_in_use):
        return options
    normaliser = NormaliserSettings(name=CORPORA[corpus].normaliser if corpus else AUTO)
    return options.model_copy(update={"normaliser": normaliser})


def _trainings_on_offer(corpus: RecipeCorpus, noise: Protocol) -> list[str]:
    if corpus.premixed:
        return ["clean", *corpus.recorded("train")]
    return corpus.recorded("train") or list(noise.trainings)


def _own_recognisers(document: Document, trainings: list[Training]) -> dict[str, NamedRecogniser]:
    found = {
        each.name: parse_entry(entry_at(document, each.recogniser, "trainings", at, "recogniser"))
        for at, each in enumerate(trainings)
        if each.recogniser is not None
    }
    if len(found) == len(trainings) and document.values.get("recognisers"):
        raise InputError(
            f"{document.place('recognisers').label}: each training names its own `recogniser`, so "
            "none of these would be used. Remove `recogniser` from a training."
        )
    return found


def _languages(recipe: Recipe, document: Document) -> dict[str, LanguageSettings]:
    names, place = recipe.options.languages, document.place("languages")
    takes_one = [each.settings.takes_language for each in recipe.recognisers_in_use]
    if not any(takes_one):
        if names:
            raise InputError(
                f"{place.label}: this recogniser has no language model. "
                "Remove `languages`, or use `recogniser: triphone`."
            )
        return {}
    if not names:
        return {WORDS: LanguageSettings()}
    found = {n: parse_settings(LanguageSettings, document.section("languages", n)) for n in names}
    if not all(takes_one) and WORDS in found and found[WORDS].units == "phones":
        raise InputError(
            f"{place.label}: '{WORDS}' counts phones, so it would be compared with the words of a "
            "recogniser that has no language. Give it another name."
        )
    return found


def _check_keep(recipe: Recipe, document: Document) -> None:
    choosing = [name for name, each in recipe.enhancers.items() if each.settings.chooses_keep]
    if choosing and all(part.use == "test" for part in recipe.corpus.parts):
        raise InputError(
            f"{document.place('enhancers').label}: '{choosing[0]}' chooses its `keep` on dev "
            "speech, and the corpus has only test speech. Give it a `dev`, or `keep` one value."
        )


def _check_folders(recipe: Recipe, document: Document) -> None:
    """Of the names that paths under exp/ hold. Those of noises and rooms are in none."""
    options = recipe.options
    for what, names, key in (
        ("parts", map(str, recipe.corpus.parts), "corpus"),
        ("trainings", recipe.values_of("training"), "trainings" if options.trainings else "noise"),
        ("test sets", recipe.sets, "sets" if options.sets else "noise"),
        ("languages", recipe.languages, "languages"),
        ("analyses", (each.name for each in options.analyses), "analyses"),
    ):
        require_own_folders(what, names, document.place(key))


def _check_references(
    recipe: Recipe, document: Document, trainings_on_offer: list[str], sets_on_offer: list[str]
) -> None:
    frontends = [variant.name for variant in recipe.frontends]
    trainings = [training.name for training in recipe.trainings]
    recognisers = {each.name: None for each in recipe.recognisers_in_use}
    require_known(
        "front-end", filter(None, [recipe.baseline]), frontends, document.place("baseline")
    )
    plain = [WORDS for each in recipe.recognisers_in_use if not each.settings.takes_language]
    restrictions = [
        *((each.only, document.place("frontends")) for each in recipe.frontends),
        *((each.only, document.place("enhancers")) for each in recipe.enhancers.values()),
    ]
    for only, place in restrictions:
        require_known("front-end", only.frontends or [], frontends, place)
        require_known("enhancer", only.enhancers or [], recipe.enhancers, place)
        require_known("recogniser", only.recognisers or [], recognisers, place)
        require_known("training", only.trainings or [], trainings + trainings_on_offer, place)
        require_known("test set", only.sets or [], sets_on_offer, place)
        require_known("language", only.languages or [], [*recipe.languages, *plain], place)
    data = list(map(str, recipe.training_sets + recipe.test_sets))
    for index, analysis in enumerate(recipe.options.analyses):
        place = document.place("analyses", index)
        measured = [*(analysis.frontends or []), analysis.aligned_by or recipe.baseline]
        require_known("data", [analysis.data], data, place)
        require_known("training", [analysis.training or trainings[0]], trainings, place)
        require_known("front-end", measured, frontends, place)
        require_known("recogniser", filter(None, [analysis.recogniser]), recognisers, place)
        if recipe.recogniser_for(analysis):
            continue
        if analysis.kind == "search-effort":
            raise InputError(f"{place.label}: search-effort is for the recogniser `triphone`.")
        raise InputError(
            f"{place.label}: {analysis.kind} needs a recogniser that can align speech. Use one "
            f"of: {aligning_kinds()}."
        )
