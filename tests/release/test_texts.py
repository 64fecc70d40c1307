"""Translations, help and the generated reference keep up with the code."""

import re
import runpy
import zipfile
from string import Formatter

import pytest
from synthetic import CHECKOUT

catalogues = runpy.run_path(f"{CHECKOUT}/scripts/update_translations.py")
LANGUAGES = ("es", "fr")


def catalogue(language):
    return catalogues["read_catalogue"](CHECKOUT / "i18n" / f"vhr_landcover_{language}.ts")


def placeholders(text):
    return sorted(field for _, field, _, _ in Formatter().parse(text) if field is not None)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_string_is_translated_with_its_placeholders(language):
    translations = catalogue(language)
    assert set(translations) == set(catalogues["source_strings"]()), "Run: python3 scripts/update_translations.py"
    for source, translation in translations.items():
        assert translation, source
        assert placeholders(translation) == placeholders(source)
        assert translation.count("\n\n") == source.count("\n\n")
        assert set(re.findall(r"\*\.\w+|vhr:\w+|\b[A-Z]+_[A-Z]+\b", source)) <= set(
            re.findall(r"[\w*.:]*\w", translation)
        )


def test_every_label_and_help_in_the_dialogs_is_in_the_catalogue(qgis):
    known = set(catalogues["source_strings"]())
    for algorithm in qgis.processingRegistry().providerById("vhr").algorithms():
        assert "classification" in algorithm.tags()
        assert not algorithm.icon().isNull()
        texts = [algorithm.displayName(), algorithm.group(), algorithm.summary]
        for parameter in algorithm.parameterDefinitions():
            texts += [parameter.description(), parameter.help(), *getattr(parameter, "options", list)()]
        texts += [output.description() for output in algorithm.outputDefinitions()]
        assert set(texts) <= known


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_packaged_translations_reach_dialogs_errors_and_reports(scene, language, monkeypatch):
    from qgis.core import QgsSettings

    from vhr_landcover.algorithms.classify import Classify
    from vhr_landcover.host import translation

    runpy.run_path(f"{CHECKOUT}/scripts/build_zip.py")["build"](scene.folder / "plugin.zip")
    zipfile.ZipFile(scene.path("plugin.zip")).extractall(scene.folder)
    monkeypatch.setattr(translation, "PLUGIN_FOLDER", scene.folder / "vhr_landcover")
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", f"{language}_{language.upper()}")
    translator, expected = translation.load_translator(), catalogue(language)
    QgsSettings().remove("locale")
    translation.QCoreApplication.installTranslator(translator)
    try:
        assert {source: translation.tr(source) for source in expected} == expected
        assert Classify().create().parameterDefinition("TRAINING").description() == expected["Training features"]
        (no_band,) = [text for source, text in expected.items() if source.startswith("There is no band")]
        assert no_band.format(band=9, count=3) in scene.refusal(BANDS=[9])
        scene.classify(OUTPUT_REPORT=scene.path("report.html"))
        assert expected["Confusion matrix"] in (scene.folder / "report.html").read_text()
    finally:
        translation.QCoreApplication.removeTranslator(translator)


def test_the_reference_is_up_to_date(qgis):
    script = runpy.run_path(f"{CHECKOUT}/scripts/write_reference.py")
    assert script["PAGE"].read_text() == script["reference"](), "Run: scripts/python scripts/write_reference.py"


def test_links_in_the_docs_lead_somewhere():
    for page in (*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/**/*.md")):
        for file, _, heading in (link.partition("#") for link in re.findall(r"\]\((?!http)(.*?)\)", page.read_text())):
            target = page.parent / file if file else page
            assert target.exists(), (page, file)
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if heading else [""]
            assert heading in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles], page
