<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
  <extra-credit>Model-translated, and not reviewed by a native speaker.</extra-credit>
  <context>
    <name>VhrLandCover</name>
    <message>
      <source>Map with a saved model</source>
      <translation>Cartographier avec un modèle enregistré</translation>
    </message>
    <message>
      <source>apply,predict,model,Dask,cluster</source>
      <translation>appliquer,prédire,modèle,Dask,grappe</translation>
    </message>
    <message>
      <source>Maps an image with a model that one of the classifiers saved. On the training image it repeats that run's map exactly.

Another image must have the same bands, and should have a similar pixel size, lighting and season.</source>
      <translation>Cartographie une image avec un modèle enregistré par l'un des classifieurs. Sur l'image d'entraînement, il reproduit exactement la carte d'origine.

Une autre image doit avoir les mêmes bandes et, de préférence, une taille de pixel, un éclairage et une saison semblables.</translation>
    </message>
    <message>
      <source>A .vhrmodel file saved by a classifier.</source>
      <translation>Un fichier .vhrmodel enregistré par un classifieur.</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>The address of a Dask cluster that you trust, such as tcp://host:8786. Its workers must reach the image at the same path. If empty, this computer does the work.</source>
      <translation>L'adresse d'une grappe Dask de confiance, par exemple tcp://host:8786. Ses nœuds de calcul doivent accéder à l'image par le même chemin. Si elle est vide, cet ordinateur fait le travail.</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Ordonnanceur Dask</translation>
    </message>
    <message>
      <source>Assess accuracy and areas</source>
      <translation>Évaluer la précision et les surfaces</translation>
    </message>
    <message>
      <source>accuracy,validation,confusion matrix,kappa,area,Olofsson</source>
      <translation>précision,validation,matrice de confusion,kappa,surface,Olofsson</translation>
    </message>
    <message>
      <source>Scores any class map, from this plugin or another tool, against reference features or a reference raster.

Labelled points from “Draw random points to check” give the map's accuracy and the true area of each class, with 95% intervals. Drawn polygons only show agreement on those polygons. Never use the training features.</source>
      <translation>Évalue toute carte de classes, de cette extension ou d'un autre outil, par rapport à des entités ou à un raster de référence.

Les points étiquetés de « Tirer des points à contrôler » donnent la précision de la carte et la surface réelle de chaque classe, avec des intervalles à 95 %. Des polygones dessinés ne montrent que l'accord sur ces polygones. N'utilisez jamais les entités d'entraînement.</translation>
    </message>
    <message>
      <source>Labelled random points, or other features of known class. Give either these or a reference raster.</source>
      <translation>Des points aléatoires étiquetés, ou d'autres entités de classe connue. Indiquez-les, ou bien un raster de référence.</translation>
    </message>
    <message>
      <source>Reference features</source>
      <translation>Entités de référence</translation>
    </message>
    <message>
      <source>The map's codes, or names, which are matched to those in the map's legend. Random points need none.</source>
      <translation>Les codes de la carte, ou des noms, rapprochés de ceux de sa légende. Inutile pour des points aléatoires.</translation>
    </message>
    <message>
      <source>Class field</source>
      <translation>Champ de classe</translation>
    </message>
    <message>
      <source>True class codes, on any grid. Its nodata pixels are not scored.</source>
      <translation>Les vrais codes de classe, sur n'importe quelle grille. Ses pixels sans données ne sont pas évalués.</translation>
    </message>
    <message>
      <source>Reference raster</source>
      <translation>Raster de référence</translation>
    </message>
    <message>
      <source>Image</source>
      <translation>Image</translation>
    </message>
    <message>
      <source>Only shown beside the map in the report.</source>
      <translation>Seulement affichée à côté de la carte dans le rapport.</translation>
    </message>
    <message>
      <source>One HTML file with all the figures. It needs no network.</source>
      <translation>Un fichier HTML avec tous les résultats. Il n'a pas besoin du réseau.</translation>
    </message>
    <message>
      <source>All the figures for scripts: accuracies from 0 to 1, areas in hectares.</source>
      <translation>Tous les résultats, pour les scripts : précisions de 0 à 1, surfaces en hectares.</translation>
    </message>
    <message>
      <source>Figures as JSON</source>
      <translation>Résultats en JSON</translation>
    </message>
    <message>
      <source>JSON files (*.json)</source>
      <translation>Fichiers JSON (*.json)</translation>
    </message>
    <message>
      <source>One row a class: accuracies from 0 to 1, areas in hectares, and the confusion matrix.</source>
      <translation>Une ligne par classe : précisions de 0 à 1, surfaces en hectares et matrice de confusion.</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tableau</translation>
    </message>
    <message>
      <source>CSV files (*.csv)</source>
      <translation>Fichiers CSV (*.csv)</translation>
    </message>
    <message>
      <source>Capture web imagery</source>
      <translation>Capturer une imagerie web</translation>
    </message>
    <message>
      <source>XYZ,WMS,WMTS,ArcGIS,basemap,orthophoto,tiles,download,virtual raster</source>
      <translation>XYZ,WMS,WMTS,ArcGIS,fond de carte,orthophoto,tuiles,télécharger,raster virtuel</translation>
    </message>
    <message>
      <source>Saves an area of a web layer, or of any other raster that only QGIS can read, as a GeoTIFF that can be classified.

Tiles that fail, or show only a picture for “no imagery here”, become nodata. Web Mercator is saved at true scale, so that areas are right. The limit is 1,000 megapixels.</source>
      <translation>Enregistre une zone d'une couche web, ou de tout autre raster que seul QGIS sait lire, dans un GeoTIFF qui peut être classé.

Les tuiles en échec, ou qui ne montrent qu'un avis « pas d'imagerie ici », sont sans données. Web Mercator est enregistré à l'échelle vraie, pour que les surfaces soient justes. La limite est de 1 000 mégapixels.</translation>
    </message>
    <message>
      <source>An XYZ, WMS, WMTS or ArcGIS layer, or a virtual raster.</source>
      <translation>Une couche XYZ, WMS, WMTS ou ArcGIS, ou un raster virtuel.</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Couche</translation>
    </message>
    <message>
      <source>The area to save. If empty, the whole layer.</source>
      <translation>La zone à enregistrer. Si elle est vide, toute la couche.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Zone</translation>
    </message>
    <message>
      <source>On the ground. 0 takes the finest that the layer has there, or 0.25 m if it has none of its own.</source>
      <translation>Au sol. 0 prend la plus fine que la couche offre à cet endroit, ou 0,25 m si elle n'en a pas.</translation>
    </message>
    <message>
      <source>Pixel size in metres (0 = the finest)</source>
      <translation>Taille du pixel en mètres (0 = la plus fine)</translation>
    </message>
    <message>
      <source>A tiled GeoTIFF.</source>
      <translation>Un GeoTIFF tuilé.</translation>
    </message>
    <message>
      <source>Tiles that failed or are missing</source>
      <translation>Tuiles en échec ou manquantes</translation>
    </message>
    <message>
      <source>Tiles without imagery</source>
      <translation>Tuiles sans imagerie</translation>
    </message>
    <message>
      <source>Change between two dates</source>
      <translation>Changement entre deux dates</translation>
    </message>
    <message>
      <source>change detection,transitions,gain,loss,before,after</source>
      <translation>détection de changement,transitions,gain,perte,avant,après</translation>
    </message>
    <message>
      <source>Maps what has changed between two class maps, such as “Trees → Built”. Unchanged ground is code 0.

It removes a small shift, slivers along edges and small patches. Give the two images too: most false change is the classifier's doubt, and ground that looks the same on both has not changed.

Counted change is not an estimate. For the true area with its interval, check the result at random points.</source>
      <translation>Cartographie ce qui a changé entre deux cartes de classes, comme « Arbres → Bâti ». Le terrain inchangé a le code 0.

Un léger décalage, les liserés le long des bords et les petites taches sont retirés. Donnez aussi les deux images : le faux changement vient surtout du doute du classifieur, et un terrain qui a le même aspect sur les deux n'a pas changé.

Le changement compté n'est pas une estimation. Pour la surface réelle et son intervalle, vérifiez le résultat en des points aléatoires.</translation>
    </message>
    <message>
      <source>Earlier map</source>
      <translation>Carte antérieure</translation>
    </message>
    <message>
      <source>A class map. The result is on its grid.</source>
      <translation>Une carte de classes. Le résultat est sur sa grille.</translation>
    </message>
    <message>
      <source>Later map</source>
      <translation>Carte postérieure</translation>
    </message>
    <message>
      <source>A class map on any grid. Classes are matched by name.</source>
      <translation>Une carte de classes sur une grille quelconque. Les classes sont appariées par leur nom.</translation>
    </message>
    <message>
      <source>The image that this date was mapped from. Give both images or neither.</source>
      <translation>L'image d'après laquelle cette date a été cartographiée. Donnez les deux images ou aucune.</translation>
    </message>
    <message>
      <source>Earlier image</source>
      <translation>Image antérieure</translation>
    </message>
    <message>
      <source>Later image</source>
      <translation>Image postérieure</translation>
    </message>
    <message>
      <source>A smaller patch of change is dropped. If not set, 50 pixels. 0 keeps every patch.</source>
      <translation>Une tache de changement plus petite est écartée. Par défaut, 50 pixels. 0 les garde toutes.</translation>
    </message>
    <message>
      <source>Minimum area (m²)</source>
      <translation>Surface minimale (m²)</translation>
    </message>
    <message>
      <source>How far the later date may lie off the earlier one. 0 takes both as they are.</source>
      <translation>De combien la date postérieure peut être décalée par rapport à l'antérieure. 0 les prend telles quelles.</translation>
    </message>
    <message>
      <source>Largest shift (pixels)</source>
      <translation>Décalage maximal (pixels)</translation>
    </message>
    <message>
      <source>Change this narrow is dropped where it only moves an edge. 0 keeps it.</source>
      <translation>Un changement aussi étroit est écarté s'il ne fait que déplacer un bord. 0 le garde.</translation>
    </message>
    <message>
      <source>Widest sliver (pixels)</source>
      <translation>Liseré le plus large (pixels)</translation>
    </message>
    <message>
      <source>Change map</source>
      <translation>Carte des changements</translation>
    </message>
    <message>
      <source>A class map, with unchanged ground shown clear.</source>
      <translation>Une carte de classes, où le terrain inchangé est transparent.</translation>
    </message>
    <message>
      <source>The transitions, each class's gain and loss, and what each step took away.</source>
      <translation>Les transitions, le gain et la perte de chaque classe, et ce que chaque étape a retiré.</translation>
    </message>
    <message>
      <source>Counted change (m²)</source>
      <translation>Changement compté (m²)</translation>
    </message>
    <message>
      <source>Check setup</source>
      <translation>Vérifier l'installation</translation>
    </message>
    <message>
      <source>install,dependencies,pip,diagnose</source>
      <translation>installer,dépendances,pip,diagnostic</translation>
    </message>
    <message>
      <source>Lists the Python packages that the plugin needs, with their versions or the reason why they do not load. It tries them in a separate process, where one that crashes does no harm.

On request it downloads the missing ones into your QGIS profile (about 150 MB). Where QGIS's Python cannot use them, it makes a private engine instead: a Python of its own, from conda-forge (about 250 MB). QGIS's own packages are never changed, and no administrator rights are needed. The pretrained network has 88 MB.</source>
      <translation>Liste les paquets Python dont l'extension a besoin, avec leurs versions ou la raison pour laquelle ils ne se chargent pas. Ils sont essayés dans un processus séparé, où un plantage est sans conséquence.

Sur demande, ceux qui manquent sont téléchargés dans votre profil QGIS (environ 150 Mo). Si le Python de QGIS ne peut pas les utiliser, un moteur privé est créé à la place : un Python à part, issu de conda-forge (environ 250 Mo). Les paquets de QGIS ne sont jamais modifiés, et aucun droit d'administrateur n'est nécessaire. Le réseau pré-entraîné fait 88 Mo.</translation>
    </message>
    <message>
      <source>Download the missing packages, about 150 MB, or else a private engine, about 250 MB.</source>
      <translation>Télécharge les paquets manquants, environ 150 Mo, ou sinon un moteur privé, environ 250 Mo.</translation>
    </message>
    <message>
      <source>Install what is missing</source>
      <translation>Installer ce qui manque</translation>
    </message>
    <message>
      <source>Download facebook/dinov2-small from Hugging Face, for pretrained features: 88 MB.</source>
      <translation>Télécharge facebook/dinov2-small depuis Hugging Face, pour les caractéristiques pré-entraînées : 88 Mo.</translation>
    </message>
    <message>
      <source>Download the pretrained network</source>
      <translation>Télécharger le réseau pré-entraîné</translation>
    </message>
    <message>
      <source>Take the pretrained network from this folder</source>
      <translation>Prendre le réseau pré-entraîné dans ce dossier</translation>
    </message>
    <message>
      <source>A folder that holds its model.safetensors, which is copied. Nothing is downloaded.</source>
      <translation>Un dossier qui contient son model.safetensors, lequel est copié. Rien n'est téléchargé.</translation>
    </message>
    <message>
      <source>Download the package “distributed”, which SCHEDULER needs, and whatever else is missing.</source>
      <translation>Télécharge le paquet « distributed », nécessaire à SCHEDULER, et tout ce qui manque par ailleurs.</translation>
    </message>
    <message>
      <source>Install Dask too, for a cluster</source>
      <translation>Installer aussi Dask, pour un cluster</translation>
    </message>
    <message>
      <source>About 250 MB. To prefer it to QGIS's Python, set the variable VHR_ENGINE to “private”.</source>
      <translation>Environ 250 Mo. Pour le préférer au Python de QGIS, donnez à la variable VHR_ENGINE la valeur « private ».</translation>
    </message>
    <message>
      <source>Install the private engine in any case</source>
      <translation>Installer le moteur privé dans tous les cas</translation>
    </message>
    <message>
      <source>An address or folder, for the engine's packages. By default, the variable VHR_MIRROR.</source>
      <translation>Une adresse ou un dossier, pour les paquets du moteur. Par défaut, la variable VHR_MIRROR.</translation>
    </message>
    <message>
      <source>Mirror of conda-forge</source>
      <translation>Miroir de conda-forge</translation>
    </message>
    <message>
      <source>Delete it, for all your QGIS profiles. The pretrained network stays.</source>
      <translation>Le supprime, pour tous vos profils QGIS. Le réseau pré-entraîné est conservé.</translation>
    </message>
    <message>
      <source>Remove the private engine</source>
      <translation>Supprimer le moteur privé</translation>
    </message>
    <message>
      <source>Ready</source>
      <translation>Prêt</translation>
    </message>
    <message>
      <source>Missing packages</source>
      <translation>Paquets manquants</translation>
    </message>
    <message>
      <source>Has the pretrained network</source>
      <translation>Dispose du réseau pré-entraîné</translation>
    </message>
    <message>
      <source>Cancelled, but the private engine was already complete, and stays. REMOVE_ENGINE removes it.</source>
      <translation>Annulé, mais le moteur privé était déjà complet et reste en place. REMOVE_ENGINE le supprime.</translation>
    </message>
    <message>
      <source>Cancelled. Steps that had ended stand, and nothing is left of the others.</source>
      <translation>Annulé. Les étapes déjà terminées sont conservées, et il ne reste rien des autres.</translation>
    </message>
    <message>
      <source>Remove the engine or install, but not both in one run.</source>
      <translation>Supprimez le moteur ou installez, mais pas les deux dans la même exécution.</translation>
    </message>
    <message>
      <source>supervised,classifier,train,random forest,machine learning,object-based</source>
      <translation>supervisée,classifieur,entraîner,forêt aléatoire,apprentissage automatique,orientée objet</translation>
    </message>
    <message>
      <source>Makes a land-cover map from an image and a few labelled polygons, lines or points. Start here: it is the most accurate of the classifiers and needs no tuning.

It learns each class's colour, texture, shape and surroundings, labels small patches of the image, and fits the boundaries to the image's edges.

Draw about ten small polygons for each class, spread over the image and covering its variety, shaded parts included. Ask for the report to see the accuracy and what to draw next.</source>
      <translation>Produit une carte d'occupation du sol à partir d'une image et de quelques polygones, lignes ou points étiquetés. Commencez ici : c'est le classifieur le plus précis, et il ne demande aucun réglage.

Il apprend la couleur, la texture, la forme et le voisinage de chaque classe, étiquette de petits fragments de l'image et cale les limites sur ses contours.

Dessinez une dizaine de petits polygones par classe, répartis sur l'image et couvrant sa diversité, ombres comprises. Demandez le rapport pour connaître la précision et savoir quoi dessiner ensuite.</translation>
    </message>
    <message>
      <source>Compare classifiers</source>
      <translation>Comparer les classifieurs</translation>
    </message>
    <message>
      <source>accuracy,cross-validation,benchmark,best method</source>
      <translation>précision,validation croisée,comparatif,meilleure méthode</translation>
    </message>
    <message>
      <source>Finds out which classifier suits your image, and can save the best one's map and model.

Each is trained at its default settings and tested on polygons that it has not seen, with the same folds for all. That takes about six times as long as running each once.</source>
      <translation>Détermine quel classifieur convient à votre image, et peut enregistrer la carte et le modèle du meilleur.

Chacun est entraîné avec ses réglages par défaut et testé sur des polygones qu'il n'a pas vus, avec les mêmes plis pour tous. Cela prend environ six fois plus de temps que de lancer chacun une fois.</translation>
    </message>
    <message>
      <source>Classifiers</source>
      <translation>Classifieurs</translation>
    </message>
    <message>
      <source>The classifiers to compare.</source>
      <translation>Les classifieurs à comparer.</translation>
    </message>
    <message>
      <source>Also try pretrained features</source>
      <translation>Essayer aussi les descripteurs pré-entraînés</translation>
    </message>
    <message>
      <source>Shows whether they pay on your image: the recommended classifier runs with them and without.</source>
      <translation>Montre s’ils sont utiles sur votre image : le classifieur recommandé tourne avec et sans eux.</translation>
    </message>
    <message>
      <source>Into how many groups the training features are divided, each held out in turn.</source>
      <translation>En combien de groupes les entités d'entraînement sont réparties, chacun étant mis de côté à son tour.</translation>
    </message>
    <message>
      <source>Folds</source>
      <translation>Plis</translation>
    </message>
    <message>
      <source>Accuracy, time and a thumbnail for each classifier.</source>
      <translation>Précision, durée et vignette de chaque classifieur.</translation>
    </message>
    <message>
      <source>The map of the classifier with the highest mean F1.</source>
      <translation>La carte du classifieur au F1 moyen le plus élevé.</translation>
    </message>
    <message>
      <source>Best map</source>
      <translation>Meilleure carte</translation>
    </message>
    <message>
      <source>Best classifier</source>
      <translation>Meilleur classifieur</translation>
    </message>
    <message>
      <source>Classifiers that tie with it</source>
      <translation>Classifieurs à égalité avec lui</translation>
    </message>
    <message>
      <source>The best uses pretrained features</source>
      <translation>Le meilleur utilise les descripteurs pré-entraînés</translation>
    </message>
    <message>
      <source>Cover per plot</source>
      <translation>Couverture par parcelle</translation>
    </message>
    <message>
      <source>cover,plots,parcels,zonal statistics,histogram,percentage,area</source>
      <translation>couverture,parcelles,placettes,statistiques de zone,histogramme,pourcentage,surface</translation>
    </message>
    <message>
      <source>Gives each plot the area and the percentage of every class of a map, beside its own fields.

A pixel that a plot's edge cuts counts by the part inside. Percentages are of the plot's mapped area.</source>
      <translation>Donne à chaque parcelle la surface et le pourcentage de chaque classe d'une carte, à côté de ses propres champs.

Un pixel coupé par le bord d'une parcelle compte pour sa partie intérieure. Les pourcentages portent sur la surface cartographiée de la parcelle.</translation>
    </message>
    <message>
      <source>Polygons in any CRS. They may overlap, have holes or lie off the map.</source>
      <translation>Des polygones dans n'importe quel SCR. Ils peuvent se chevaucher, avoir des trous ou sortir de la carte.</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Parcelles</translation>
    </message>
    <message>
      <source>The plots, with NAME_m2 and NAME_pct for each class, and mapped_m2, nodata_pct and commonest.</source>
      <translation>Les parcelles, avec NAME_m2 et NAME_pct pour chaque classe, ainsi que mapped_m2, nodata_pct et commonest.</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Couverture</translation>
    </message>
    <message>
      <source>The same fields, for a spreadsheet.</source>
      <translation>Les mêmes champs, pour un tableur.</translation>
    </message>
    <message>
      <source>supervised,texture,hidden Markov model,mean shift,object-based</source>
      <translation>supervisée,texture,modèle de Markov caché,mean shift,orientée objet</translation>
    </message>
    <message>
      <source>Good for large natural patches with a texture of their own, such as forest, meadow, rock and water. It needs polygons that are big enough to show the texture.

It divides the image into regions, scores the texture in a disc around each pixel with a hidden Markov model for each class, and lets the pixels of each region vote.</source>
      <translation>Convient aux grandes étendues naturelles à texture propre, comme la forêt, la prairie, la roche et l'eau. Il faut des polygones assez grands pour montrer la texture.

Il découpe l'image en régions, évalue la texture d'un disque autour de chaque pixel avec un modèle de Markov caché par classe, puis fait voter les pixels de chaque région.</translation>
    </message>
    <message>
      <source>supervised,morphological profiles,sparse representation,graph cut</source>
      <translation>supervisée,profils morphologiques,représentation parcimonieuse,coupe de graphe</translation>
    </message>
    <message>
      <source>Good for built-up scenes, where objects of one colour differ in size and shape, such as roofs and roads.

It describes each pixel by the bright and dark objects that it belongs to (attribute profiles), explains that description by a few training pixels (sparse representation), and smooths the result with a graph cut.</source>
      <translation>Convient aux scènes bâties, où des objets de même couleur diffèrent par la taille et la forme, comme les toits et les routes.

Il décrit chaque pixel par les objets clairs et sombres auxquels il appartient (profils d'attributs), explique cette description par quelques pixels d'entraînement (représentation parcimonieuse) et lisse le résultat par une coupe de graphe.</translation>
    </message>
    <message>
      <source>Shape and texture features</source>
      <translation>Descripteurs de forme et de texture</translation>
    </message>
    <message>
      <source>features,texture,GLCM,Haralick,morphological profiles,multiscale</source>
      <translation>descripteurs,texture,GLCM,Haralick,profils morphologiques,multi-échelle</translation>
    </message>
    <message>
      <source>Writes a stack of named bands that describe each pixel's shape, texture and surroundings, for use with any other classifier.

Values are scaled to this image, so stacks of different images are not comparable. The stack is large: four bytes a pixel for each band.</source>
      <translation>Écrit une pile de bandes nommées qui décrivent la forme, la texture et le voisinage de chaque pixel, à utiliser avec tout autre classifieur.

Les valeurs sont mises à l'échelle de cette image : les piles d'images différentes ne sont pas comparables. La pile est volumineuse : quatre octets par pixel et par bande.</translation>
    </message>
    <message>
      <source>The kinds of bands to write.</source>
      <translation>Les types de bandes à écrire.</translation>
    </message>
    <message>
      <source>Features</source>
      <translation>Descripteurs</translation>
    </message>
    <message>
      <source>Feature stack</source>
      <translation>Pile de descripteurs</translation>
    </message>
    <message>
      <source>A floating-point GeoTIFF with named bands.</source>
      <translation>Un GeoTIFF en virgule flottante aux bandes nommées.</translation>
    </message>
    <message>
      <source>supervised,superpixels,GLCM,SIFT,conditional random field,SVM</source>
      <translation>supervisée,superpixels,GLCM,SIFT,champ aléatoire conditionnel,SVM</translation>
    </message>
    <message>
      <source>Good for drone and aerial images of villages and farmland, where classes share colours but differ in texture and structure.

It judges each superpixel by colour, by texture and by local edges, combines the three verdicts, and smooths them with a conditional random field.</source>
      <translation>Convient aux images aériennes et de drone de villages et de terres agricoles, où les classes partagent des couleurs mais diffèrent par la texture et la structure.

Il juge chaque superpixel sur sa couleur, sa texture et ses contours locaux, combine les trois verdicts et les lisse avec un champ aléatoire conditionnel.</translation>
    </message>
    <message>
      <source>Join tiles into one image</source>
      <translation>Assembler des dalles en une image</translation>
    </message>
    <message>
      <source>mosaic,tiles,folder,merge,VRT,virtual raster</source>
      <translation>mosaïque,dalles,tuiles,dossier,fusionner,VRT,raster virtuel</translation>
    </message>
    <message>
      <source>Writes a virtual raster that shows a folder of tiles, or several layers, as one image. No pixel is copied.

Tiles that differ from most in CRS, bands, data type or pixel size are left out, and named.</source>
      <translation>Écrit un raster virtuel qui montre un dossier de dalles, ou plusieurs couches, comme une seule image. Aucun pixel n'est copié.

Les dalles qui diffèrent de la plupart par le SCR, les bandes, le type de données ou la taille du pixel sont écartées, et nommées.</translation>
    </message>
    <message>
      <source>It is searched with its subfolders. The plugin's own maps in it are passed over.</source>
      <translation>Ses sous-dossiers sont aussi parcourus. Les cartes de l'extension y sont ignorées.</translation>
    </message>
    <message>
      <source>Folder of tiles</source>
      <translation>Dossier de dalles</translation>
    </message>
    <message>
      <source>Raster files. A later one lies over an earlier.</source>
      <translation>Des fichiers raster. Chacun recouvre les précédents.</translation>
    </message>
    <message>
      <source>Tiles</source>
      <translation>Dalles</translation>
    </message>
    <message>
      <source>Keep it with its tiles, which it only names.</source>
      <translation>Gardez-la avec ses dalles, qu'elle ne fait que nommer.</translation>
    </message>
    <message>
      <source>Virtual rasters (*.vrt)</source>
      <translation>Rasters virtuels (*.vrt)</translation>
    </message>
    <message>
      <source>Mosaic</source>
      <translation>Mosaïque</translation>
    </message>
    <message>
      <source>Tiles in the mosaic</source>
      <translation>Dalles de la mosaïque</translation>
    </message>
    <message>
      <source>Tiles left out</source>
      <translation>Dalles écartées</translation>
    </message>
    <message>
      <source>There is no folder {path}.</source>
      <translation>Le dossier {path} n'existe pas.</translation>
    </message>
    <message>
      <source>Cannot load {value} for {name}. Check the path and the kind of layer.</source>
      <translation>Impossible de charger {value} pour {name}. Vérifiez le chemin et le type de couche.</translation>
    </message>
    <message>
      <source>BANDS must be band numbers separated by commas, not “{value}”.</source>
      <translation>BANDS doit contenir des numéros de bande séparés par des virgules, et non « {value} ».</translation>
    </message>
    <message>
      <source>1 Classification</source>
      <translation>1 Classification</translation>
    </message>
    <message>
      <source>2 Published methods</source>
      <translation>2 Méthodes publiées</translation>
    </message>
    <message>
      <source>3 Accuracy</source>
      <translation>3 Précision</translation>
    </message>
    <message>
      <source>4 Results</source>
      <translation>4 Résultats</translation>
    </message>
    <message>
      <source>5 Building blocks</source>
      <translation>5 Briques de base</translation>
    </message>
    <message>
      <source>6 Setup</source>
      <translation>6 Installation</translation>
    </message>
    <message>
      <source>classification,land cover,remote sensing,raster,drone,aerial,satellite</source>
      <translation>classification,occupation du sol,télédétection,raster,drone,aérien,satellite</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>Annulé. Rien n'a été écrit.</translation>
    </message>
    <message>
      <source>Validation features</source>
      <translation>Entités de validation</translation>
    </message>
    <message>
      <source>Labelled random points, or separate features with the same class field, to assess the map against.</source>
      <translation>Des points aléatoires étiquetés, ou des entités distinctes ayant le même champ de classe, pour évaluer la carte.</translation>
    </message>
    <message>
      <source>Accuracy, areas, and training features that look mislabelled. It cross-validates the method, so the run takes longer.</source>
      <translation>Précision, surfaces et entités d'entraînement qui semblent mal étiquetées. La méthode passe par une validation croisée, ce qui allonge le traitement.</translation>
    </message>
    <message>
      <source>VHR Land Cover models (*.vhrmodel)</source>
      <translation>Modèles VHR Land Cover (*.vhrmodel)</translation>
    </message>
    <message>
      <source>Overall accuracy</source>
      <translation>Précision globale</translation>
    </message>
    <message>
      <source>Kappa</source>
      <translation>Kappa</translation>
    </message>
    <message>
      <source>Mean F1</source>
      <translation>F1 moyen</translation>
    </message>
    <message>
      <source>Area-adjusted accuracy</source>
      <translation>Précision corrigée des surfaces</translation>
    </message>
    <message>
      <source>Share of the map that the estimates are for</source>
      <translation>Part de la carte sur laquelle portent les estimations</translation>
    </message>
    <message>
      <source>A raster file with any number of bands, of any numeric type.</source>
      <translation>Un fichier raster avec un nombre quelconque de bandes, de tout type numérique.</translation>
    </message>
    <message>
      <source>Class map</source>
      <translation>Carte de classes</translation>
    </message>
    <message>
      <source>A single-band raster of whole-number class codes.</source>
      <translation>Un raster à une bande de codes de classe entiers.</translation>
    </message>
    <message>
      <source>Training features</source>
      <translation>Entités d'entraînement</translation>
    </message>
    <message>
      <source>Polygons, lines or points that show each class. About ten small, scattered polygons a class do well.</source>
      <translation>Polygones, lignes ou points qui montrent chaque classe. Une dizaine de petits polygones dispersés par classe donne de bons résultats.</translation>
    </message>
    <message>
      <source>Whole-number codes, which the map keeps, or class names, which are numbered in alphabetical order.</source>
      <translation>Des codes entiers, que la carte conserve, ou des noms de classe, numérotés par ordre alphabétique.</translation>
    </message>
    <message>
      <source>Class name field</source>
      <translation>Champ du nom de classe</translation>
    </message>
    <message>
      <source>Names for the legend, if the class field holds codes.</source>
      <translation>Les noms de la légende, si le champ de classe contient des codes.</translation>
    </message>
    <message>
      <source>Land-cover map</source>
      <translation>Carte d'occupation du sol</translation>
    </message>
    <message>
      <source>A GeoTIFF of class codes, with its names and colours.</source>
      <translation>Un GeoTIFF de codes de classe, avec leurs noms et leurs couleurs.</translation>
    </message>
    <message>
      <source>Confidence</source>
      <translation>Confiance</translation>
    </message>
    <message>
      <source>The probability of the mapped class, from 0 to 1. It is styled so that doubt stands out.</source>
      <translation>La probabilité de la classe attribuée, de 0 à 1. Son style fait ressortir le doute.</translation>
    </message>
    <message>
      <source>Class probabilities</source>
      <translation>Probabilités des classes</translation>
    </message>
    <message>
      <source>One band a class, from 0 to 1, before smoothing.</source>
      <translation>Une bande par classe, de 0 à 1, avant lissage.</translation>
    </message>
    <message>
      <source>The trained classifier, for mapping other images with “Map with a saved model”.</source>
      <translation>Le classifieur entraîné, pour traiter d'autres images avec « Cartographier avec un modèle enregistré ».</translation>
    </message>
    <message>
      <source>The heading of the report, such as the site and the client.</source>
      <translation>L'en-tête du rapport, par exemple le site et le client.</translation>
    </message>
    <message>
      <source>Title of the report</source>
      <translation>Titre du rapport</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Rapport</translation>
    </message>
    <message>
      <source>HTML files (*.html)</source>
      <translation>Fichiers HTML (*.html)</translation>
    </message>
    <message>
      <source>Map to polygons</source>
      <translation>Carte en polygones</translation>
    </message>
    <message>
      <source>polygonize,vectorize,sieve,minimum mapping unit,area</source>
      <translation>polygoniser,vectoriser,tamiser,unité minimale de collecte,surface</translation>
    </message>
    <message>
      <source>Turns a class map into styled polygons, each with its class's code and name and its area in square metres.

The polygons cover the map without gaps or overlaps. They follow the pixels' edges, unless simplified.</source>
      <translation>Convertit une carte de classes en polygones stylés, chacun avec le code et le nom de sa classe et sa surface en mètres carrés.

Les polygones couvrent la carte sans vide ni chevauchement. Ils suivent les bords des pixels, sauf s'ils sont simplifiés.</translation>
    </message>
    <message>
      <source>A smaller patch joins its largest neighbour. 0 keeps every patch.</source>
      <translation>Une plage plus petite rejoint sa plus grande voisine. 0 les garde toutes.</translation>
    </message>
    <message>
      <source>Codes or names, separated by commas. Empty for all classes.</source>
      <translation>Codes ou noms, séparés par des virgules. Vide pour toutes les classes.</translation>
    </message>
    <message>
      <source>Only these classes</source>
      <translation>Seulement ces classes</translation>
    </message>
    <message>
      <source>About 1.5 pixels removes the staircase, and keeps corners and each class's area. 0 is off.</source>
      <translation>Environ 1,5 pixel supprime l'escalier, et garde les angles et la surface de chaque classe. 0 désactive.</translation>
    </message>
    <message>
      <source>Simplify by (m)</source>
      <translation>Simplifier de (m)</translation>
    </message>
    <message>
      <source>With the fields code, name and area_m2.</source>
      <translation>Avec les champs code, name et area_m2.</translation>
    </message>
    <message>
      <source>Land-cover polygons</source>
      <translation>Polygones d'occupation du sol</translation>
    </message>
    <message>
      <source>Number of polygons</source>
      <translation>Nombre de polygones</translation>
    </message>
    <message>
      <source>Draw random points to check</source>
      <translation>Tirer des points à contrôler</translation>
    </message>
    <message>
      <source>accuracy,validation,stratified random sample,points,Stehman</source>
      <translation>précision,validation,échantillon aléatoire stratifié,points,Stehman</translation>
    </message>
    <message>
      <source>Draws a stratified random sample of points from a class map: the way to an accuracy that can be published.

Label the points without looking at the map, on the panel's Check page or in their field “reference”. Then give them to “Assess accuracy and areas”. They carry their design, so they also serve for a later map of the same area.</source>
      <translation>Tire d'une carte de classes un échantillon aléatoire stratifié de points : la voie vers une précision publiable.

Étiquetez les points sans regarder la carte, dans la page Contrôler du panneau ou dans leur champ « reference ». Donnez-les ensuite à « Évaluer la précision et les surfaces ». Ils portent leur plan de sondage, et servent donc aussi pour une carte ultérieure de la même zone.</translation>
    </message>
    <message>
      <source>300 give a margin of about 4 points. Halving the margin takes four times as many.</source>
      <translation>300 donnent une marge d'environ 4 points. Il en faut quatre fois plus pour la réduire de moitié.</translation>
    </message>
    <message>
      <source>Number of points</source>
      <translation>Nombre de points</translation>
    </message>
    <message>
      <source>Points are shared by area, but even a rare class gets this many, as far as their number allows.</source>
      <translation>Les points sont répartis selon la surface, mais même une classe rare en reçoit autant, si leur nombre le permet.</translation>
    </message>
    <message>
      <source>Least points a class</source>
      <translation>Minimum de points par classe</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Graine aléatoire</translation>
    </message>
    <message>
      <source>The same seed gives the same points.</source>
      <translation>La même graine donne les mêmes points.</translation>
    </message>
    <message>
      <source>In random order, with an empty field “reference” for each point's true class.</source>
      <translation>En ordre aléatoire, avec un champ vide « reference » pour la vraie classe de chaque point.</translation>
    </message>
    <message>
      <source>Points to check</source>
      <translation>Points à contrôler</translation>
    </message>
    <message>
      <source>Expected margin of the accuracy</source>
      <translation>Marge attendue de la précision</translation>
    </message>
    <message>
      <source>Segment into regions</source>
      <translation>Segmenter en régions</translation>
    </message>
    <message>
      <source>segmentation,superpixels,SLIC,mean shift,object-based</source>
      <translation>segmentation,superpixels,SLIC,mean shift,orientée objet</translation>
    </message>
    <message>
      <source>Divides an image into regions of similar colour, and numbers them from 1. A region that crosses from one tile to the next keeps its number.

SLIC gives compact superpixels of about equal size. Mean shift gives regions that follow whole objects.</source>
      <translation>Découpe une image en régions de couleur semblable et les numérote à partir de 1. Une région à cheval sur deux tuiles garde son numéro.

SLIC donne des superpixels compacts de taille voisine. Mean shift donne des régions qui suivent des objets entiers.</translation>
    </message>
    <message>
      <source>Regions</source>
      <translation>Régions</translation>
    </message>
    <message>
      <source>A GeoTIFF of region numbers; 0 is nodata.</source>
      <translation>Un GeoTIFF de numéros de région ; 0 signifie sans données.</translation>
    </message>
    <message>
      <source>Number of regions</source>
      <translation>Nombre de régions</translation>
    </message>
    <message>
      <source>Smooth a class map</source>
      <translation>Lisser une carte de classes</translation>
    </message>
    <message>
      <source>smooth,speckle,majority filter,graph cut,regularisation</source>
      <translation>lisser,bruit,filtre majoritaire,coupe de graphe,régularisation</translation>
    </message>
    <message>
      <source>Removes speckle from any class map or probability raster, from this plugin or another tool.

Unlike a majority filter, it can be guided by the image, so that boundaries settle on real edges. Probabilities give a better result than a class map, because doubtful pixels give way first.</source>
      <translation>Supprime le bruit de toute carte de classes ou de tout raster de probabilités, issus de cette extension ou d'un autre outil.

Contrairement à un filtre majoritaire, il peut être guidé par l'image, pour que les limites se posent sur de vrais contours. Les probabilités donnent un meilleur résultat qu'une carte de classes, car les pixels douteux cèdent en premier.</translation>
    </message>
    <message>
      <source>One band of class codes, or one band of probabilities for each class, on any scale from 0.</source>
      <translation>Une bande de codes de classe, ou une bande de probabilités par classe, sur toute échelle partant de 0.</translation>
    </message>
    <message>
      <source>Class map or probabilities</source>
      <translation>Carte de classes ou probabilités</translation>
    </message>
    <message>
      <source>The image whose edges the boundaries should follow.</source>
      <translation>L'image dont les limites doivent suivre les contours.</translation>
    </message>
    <message>
      <source>Guide image</source>
      <translation>Image guide</translation>
    </message>
    <message>
      <source>Smoothed map</source>
      <translation>Carte lissée</translation>
    </message>
    <message>
      <source>semi-supervised,topic model,hyperspectral,Gibbs sampling</source>
      <translation>semi-supervisée,modèle thématique,hyperspectral,échantillonnage de Gibbs</translation>
    </message>
    <message>
      <source>Good for many scattered training points, and for hyperspectral images.

It learns the image's typical colours (topics) from labelled and unlabelled pixels alike, and classifies each pixel by the mix of topics among its similar neighbours.</source>
      <translation>Convient à de nombreux points d'entraînement dispersés et aux images hyperspectrales.

Il apprend les couleurs typiques de l'image (thèmes) sur les pixels étiquetés ou non, et classe chaque pixel selon le mélange de thèmes parmi ses voisins semblables.</translation>
    </message>
    <message>
      <source>supervised,tree of shapes,level sets,SVM</source>
      <translation>supervisée,arbre des formes,ensembles de niveau,SVM</translation>
    </message>
    <message>
      <source>Good when classes of one colour differ in size, such as shadows and lakes, and you have many scattered training points.

It adds the area and perimeter of the most distinct shape around each pixel to its band values, and classifies them with a support vector machine.</source>
      <translation>Convient quand des classes de même couleur diffèrent par la taille, comme les ombres et les lacs, et que vous avez de nombreux points d'entraînement dispersés.

Il ajoute aux valeurs de bande de chaque pixel l'aire et le périmètre de la forme la plus nette qui l'entoure, et les classe avec une machine à vecteurs de support.</translation>
    </message>
    <message>
      <source>{path} is not a class map: its values are not whole-number class codes.</source>
      <translation>{path} n'est pas une carte de classes : ses valeurs ne sont pas des codes de classe entiers.</translation>
    </message>
    <message>
      <source>{path} is not a class map: it has more than {limit} different values.</source>
      <translation>{path} n'est pas une carte de classes : il a plus de {limit} valeurs différentes.</translation>
    </message>
    <message>
      <source>Reference pixels left out because the map has no data there: {count}.</source>
      <translation>Pixels de référence écartés car la carte n'y a pas de données : {count}.</translation>
    </message>
    <message>
      <source>The reference has a class 0 that the map lacks. If 0 means unlabelled, set it as nodata.</source>
      <translation>La référence a une classe 0 absente de la carte. Si 0 signifie non étiqueté, définissez-le comme valeur sans données.</translation>
    </message>
    <message>
      <source>These classes of the reference are nowhere on the map, so they count as errors: {names}.</source>
      <translation>Ces classes de la référence sont absentes de la carte, et comptent donc comme des erreurs : {names}.</translation>
    </message>
    <message>
      <source>These classes of the map are nowhere in the reference: {names}.</source>
      <translation>Ces classes de la carte sont absentes de la référence : {names}.</translation>
    </message>
    <message>
      <source>The map's classes {codes} are all called “{name}”, and are assessed as one.</source>
      <translation>Les classes {codes} de la carte s'appellent toutes « {name} » et sont évaluées comme une seule.</translation>
    </message>
    <message>
      <source>None of the reference's class names ({names}) is a class name of the map. Choose a field that holds the map's codes, or name the classes in the map's style.</source>
      <translation>Aucun nom de classe de la référence ({names}) n'est un nom de classe de la carte. Choisissez un champ contenant les codes de la carte, ou nommez les classes dans le style de la carte.</translation>
    </message>
    <message>
      <source>The reference gives these classes other codes than the map, so they are matched by name: {names}.</source>
      <translation>La référence donne à ces classes d'autres codes que la carte ; elles sont donc rapprochées par leur nom : {names}.</translation>
    </message>
    <message>
      <source>These classes have another name in the reference than in the map, and are matched by code: {names}.</source>
      <translation>Ces classes ont dans la référence un autre nom que dans la carte, et sont rapprochées par leur code : {names}.</translation>
    </message>
    <message>
      <source>The map has no class with these reference names, so they count as errors: {names}.</source>
      <translation>La carte n'a pas de classe portant ces noms de la référence, qui comptent donc comme des erreurs : {names}.</translation>
    </message>
    <message>
      <source>The reference does not overlap the map's data. Check that both cover the same place, and their CRSs.</source>
      <translation>La référence ne recouvre pas les données de la carte. Vérifiez que les deux couvrent le même lieu, ainsi que leurs SCR.</translation>
    </message>
    <message>
      <source>Labels that mean “cannot tell”, or that no class of the map can have, are read as missing: {count} ({labels}).</source>
      <translation>Les étiquettes qui signifient « indécidable », ou qu’aucune classe de la carte ne peut porter, sont lues comme manquantes : {count} ({labels}).</translation>
    </message>
    <message>
      <source>Fixes were made to the map after the points were drawn. If the points showed where to fix, the accuracy is too high: draw new ones.</source>
      <translation>La carte a été retouchée après le tirage des points. Si les points ont montré où retoucher, la précision est surestimée : tirez-en de nouveaux.</translation>
    </message>
    <message>
      <source>{count} of the {drawn} points are gone from the layer, and are taken to have been clipped with the map. If any lay on this map, the estimates do not hold: give the whole layer instead.</source>
      <translation>{count} des {drawn} points ont disparu de la couche, et sont supposés découpés avec la carte. Si certains étaient sur cette carte, les estimations ne valent pas : donnez plutôt la couche entière.</translation>
    </message>
    <message>
      <source>{count} of the {drawn} points are gone from the layer: clipped, filtered or deleted. To assess part of a map, clip the map and keep all the points.</source>
      <translation>{count} des {drawn} points ont disparu de la couche : découpés, filtrés ou supprimés. Pour évaluer une partie d’une carte, découpez la carte et gardez tous les points.</translation>
    </message>
    <message>
      <source>Points that were moved from where they were drawn, or have no single place: {count}. They are no longer random.</source>
      <translation>Points déplacés depuis leur tirage, ou sans emplacement unique : {count}. Ils ne sont plus aléatoires.</translation>
    </message>
    <message>
      <source>Points left out because they are marked “cannot tell” or have no label: {count}. They are not errors, but if they are the hard ones, the accuracy is too high.</source>
      <translation>Points écartés car marqués « indécidable » ou sans étiquette : {count}. Ce ne sont pas des erreurs, mais si ce sont les cas difficiles, la précision est trop élevée.</translation>
    </message>
    <message>
      <source>Points that are gone, moved or without a label stand for over a third of the ground, so there is no interval and no adjusted area. Restore or label them, or draw a new sample.</source>
      <translation>Les points disparus, déplacés ou sans étiquette représentent plus d’un tiers du terrain : il n’y a donc ni intervalle ni surface ajustée. Rétablissez-les ou étiquetez-les, ou tirez un nouvel échantillon.</translation>
    </message>
    <message>
      <source>The estimates come from the other points, and the intervals allow for any class at the {count} without a usable answer.</source>
      <translation>Les estimations viennent des autres points, et les intervalles admettent n’importe quelle classe aux {count} sans réponse utilisable.</translation>
    </message>
    <message>
      <source>No labelled point stands for {share}% of the map, and the intervals allow for anything there.</source>
      <translation>Aucun point étiqueté ne représente {share} % de la carte, et les intervalles y admettent tout.</translation>
    </message>
    <message>
      <source>The map and the points cover different ground. The estimates hold only where both do, which the points put at about {share}% of the map.</source>
      <translation>La carte et les points ne couvrent pas le même terrain. Les estimations ne valent que pour leur partie commune, soit d’après les points environ {share} % de la carte.</translation>
    </message>
    <message>
      <source>The map is larger than the area that was sampled, or reaches beyond it. The estimates hold only for the sampled part, {share}% of the map.</source>
      <translation>La carte est plus grande que la zone échantillonnée, ou en déborde. Les estimations ne valent que pour la partie échantillonnée, soit {share} % de la carte.</translation>
    </message>
    <message>
      <source>“{name}” holds the map's own class. Choose the field “reference”.</source>
      <translation>« {name} » contient la classe de la carte elle-même. Choisissez le champ « reference ».</translation>
    </message>
    <message>
      <source>No point of “{layer}” is labelled yet. Check them in the panel, or fill in “reference”.</source>
      <translation>Aucun point de « {layer} » n'est encore étiqueté. Contrôlez-les dans le panneau, ou remplissez « reference ».</translation>
    </message>
    <message>
      <source>The labels of “{layer}” must be class codes or names, not {values}.</source>
      <translation>Les étiquettes de « {layer} » doivent être des codes ou des noms de classe, et non {values}.</translation>
    </message>
    <message>
      <source>“{layer}” holds points of several samples, or copies of points. Assess one sample at a time.</source>
      <translation>« {layer} » contient des points de plusieurs échantillons, ou des copies de points. Évaluez un échantillon à la fois.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” is a point where one was drawn. Use the points as they were, and check their CRS.</source>
      <translation>Aucune entité de « {layer} » n’est un point situé là où il a été tiré. Utilisez les points tels qu’ils étaient, et vérifiez leur SCR.</translation>
    </message>
    <message>
      <source>Copies of points in “{layer}”: {count}. Each point counts once, and as unlabelled if its copies disagree.</source>
      <translation>Copies de points dans « {layer} » : {count}. Chaque point compte une fois, et comme non étiqueté si ses copies divergent.</translation>
    </message>
    <message>
      <source>Features of “{layer}” that are no longer points: {count}. Each counts as the point at its centre, so its label must be that point's.</source>
      <translation>Entités de « {layer} » qui ne sont plus des points : {count}. Chacune compte comme le point en son centre : son étiquette doit donc être celle de ce point.</translation>
    </message>
    <message>
      <source>Overall accuracy, with its 95% interval</source>
      <translation>Précision globale, avec son intervalle à 95 %</translation>
    </message>
    <message>
      <source>The map was checked at {count} random points, drawn within classes and weighted by area (Stehman 2014). The intervals allow for the luck of the draw, not for mistakes in labelling the points.</source>
      <translation>La carte a été contrôlée en {count} points aléatoires, tirés par classe et pondérés par la surface (Stehman 2014). Les intervalles tiennent compte du hasard du tirage, non des erreurs d'étiquetage des points.</translation>
    </message>
    <message>
      <source>Agreement at the points that are left</source>
      <translation>Concordance aux points restants</translation>
    </message>
    <message>
      <source>These {count} points are no longer the random sample that was drawn. This is agreement at them, not the map's accuracy, and it has no interval.</source>
      <translation>Ces {count} points ne sont plus l’échantillon aléatoire qui a été tiré. Il s’agit de la concordance en ces points, non de la précision de la carte, et elle n’a pas d’intervalle.</translation>
    </message>
    <message>
      <source>Agreement at the points</source>
      <translation>Accord aux points</translation>
    </message>
    <message>
      <source>These {count} points carry no sampling design. The adjusted figures (Olofsson et al. 2014) hold only if they are a probability sample: placed at random, over the map or within its classes. If they were chosen by eye, check the map at random points with the panel's Check page or vhr:sample.</source>
      <translation>Ces {count} points ne portent aucun plan de sondage. Les chiffres corrigés (Olofsson et al. 2014) ne valent que pour un échantillon probabiliste : placé au hasard, sur la carte ou dans ses classes. S'ils ont été choisis à l'œil, contrôlez la carte en des points aléatoires avec la page Contrôler du panneau ou vhr:sample.</translation>
    </message>
    <message>
      <source>Agreement on the drawn polygons</source>
      <translation>Accord sur les polygones dessinés</translation>
    </message>
    <message>
      <source>This is agreement on the drawn polygons, not the map's accuracy, which is usually lower: people draw on clear examples. For a figure to publish, check the map at random points with the panel's Check page or vhr:sample.</source>
      <translation>C'est l'accord sur les polygones dessinés, non la précision de la carte, souvent plus basse : on dessine sur des exemples nets. Pour un chiffre à publier, contrôlez la carte en des points aléatoires avec la page Contrôler du panneau ou vhr:sample.</translation>
    </message>
    <message>
      <source>Agreement with the reference raster</source>
      <translation>Accord avec le raster de référence</translation>
    </message>
    <message>
      <source>Every pixel with a reference is compared, which is {share} of the map, so there is no sampling interval. The figures say nothing of the rest, and are only as good as the reference.</source>
      <translation>Chaque pixel ayant une référence est comparé, soit {share} de la carte : il n'y a donc pas d'intervalle d'échantillonnage. Les chiffres ne disent rien du reste, et valent ce que vaut la référence.</translation>
    </message>
    <message>
      <source>Accuracy in the sampled part of the map, with its 95% interval</source>
      <translation>Précision dans la partie échantillonnée de la carte, avec son intervalle à 95 %</translation>
    </message>
    <message>
      <source>Changed area, with its 95% interval</source>
      <translation>Surface changée, avec son intervalle à 95 %</translation>
    </message>
    <message>
      <source>User's accuracy</source>
      <translation>Précision de l'utilisateur</translation>
    </message>
    <message>
      <source>Producer's accuracy</source>
      <translation>Précision du producteur</translation>
    </message>
    <message>
      <source>Accuracy by class</source>
      <translation>Précision par classe</translation>
    </message>
    <message>
      <source>Agreement by class</source>
      <translation>Accord par classe</translation>
    </message>
    <message>
      <source>User's accuracy is the share of a mapped class that is right. Producer's accuracy is the share of a reference class that was found.</source>
      <translation>La précision de l'utilisateur est la part correcte d'une classe de la carte. La précision du producteur est la part d'une classe de référence qui a été retrouvée.</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Map (rows) against reference (columns)</source>
      <translation>Carte (lignes) et référence (colonnes)</translation>
    </message>
    <message>
      <source>Confusion matrix</source>
      <translation>Matrice de confusion</translation>
    </message>
    <message>
      <source>Counts are points, shaded by their share of the column. On the map's nodata, and counted apart: {count}.</source>
      <translation>Les effectifs sont des points, teintés selon leur part de la colonne. Là où la carte n'a pas de données, comptés à part : {count}.</translation>
    </message>
    <message>
      <source>Counts are pixels, shaded by their share of the column. Reference pixels on the map's nodata, counted apart: {count}.</source>
      <translation>Les effectifs sont des pixels, teintés selon leur part de la colonne. Pixels de référence là où la carte est sans données, comptés à part : {count}.</translation>
    </message>
    <message>
      <source>Mapped area ({unit})</source>
      <translation>Surface cartographiée ({unit})</translation>
    </message>
    <message>
      <source>Share of the map</source>
      <translation>Part de la carte</translation>
    </message>
    <message>
      <source>Adjusted area ({unit})</source>
      <translation>Surface corrigée ({unit})</translation>
    </message>
    <message>
      <source>Adjusted area in the sampled part ({unit})</source>
      <translation>Surface ajustée dans la partie échantillonnée ({unit})</translation>
    </message>
    <message>
      <source>The adjusted area corrects the mapped one for the map's errors, and has a 95% interval. Quote that one.</source>
      <translation>La surface corrigée tient compte des erreurs de la carte, et a un intervalle à 95 %. C'est elle qu'il faut citer.</translation>
    </message>
    <message>
      <source>These are the areas on the map, errors included.</source>
      <translation>Ce sont les surfaces de la carte, erreurs comprises.</translation>
    </message>
    <message>
      <source>Adjusted figures have 95% intervals. They are undefined while a mapped class has no point.</source>
      <translation>Les chiffres corrigés ont des intervalles à 95 %. Ils sont indéfinis tant qu'une classe de la carte n'a aucun point.</translation>
    </message>
    <message>
      <source>Adjusted producer's accuracy</source>
      <translation>Précision du producteur corrigée</translation>
    </message>
    <message>
      <source>Areas</source>
      <translation>Surfaces</translation>
    </message>
    <message>
      <source>{share} of “{reference}” is mapped as “{mapped}”.</source>
      <translation>{share} de « {reference} » est cartographié comme « {mapped} ».</translation>
    </message>
    <message>
      <source>Feature id</source>
      <translation>Id de l'entité</translation>
    </message>
    <message>
      <source>Labelled as</source>
      <translation>Étiquetée comme</translation>
    </message>
    <message>
      <source>Looks like</source>
      <translation>Ressemble à</translation>
    </message>
    <message>
      <source>Pixels mapped so</source>
      <translation>Pixels ainsi cartographiés</translation>
    </message>
    <message>
      <source>Doubt</source>
      <translation>Doute</translation>
    </message>
    <message>
      <source>None.</source>
      <translation>Aucun cas.</translation>
    </message>
    <message>
      <source>Improving the map</source>
      <translation>Améliorer la carte</translation>
    </message>
    <message>
      <source>Classes most confused</source>
      <translation>Classes les plus confondues</translation>
    </message>
    <message>
      <source>Draw more polygons where these classes are mistaken for each other, or merge them.</source>
      <translation>Dessinez plus de polygones là où ces classes sont confondues, ou fusionnez-les.</translation>
    </message>
    <message>
      <source>Training features that look mislabelled</source>
      <translation>Entités d'entraînement qui semblent mal étiquetées</translation>
    </message>
    <message>
      <source>A model that had not seen these features mapped them as another class. Correct those that are wrong. One that is right shows an unusual part of its class: keep it, and draw more like it.</source>
      <translation>Un modèle qui n'avait pas vu ces entités les a rangées dans une autre classe. Corrigez celles qui sont fausses. Une entité juste montre un aspect inhabituel de sa classe : gardez-la et dessinez-en d'autres semblables.</translation>
    </message>
    <message>
      <source>Too few polygons to be tested by cross-validation: {names}. Draw at least two of each.</source>
      <translation>Trop peu de polygones pour la validation croisée : {names}. Dessinez-en au moins deux par classe.</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Méthode</translation>
    </message>
    <message>
      <source>Seconds</source>
      <translation>Secondes</translation>
    </message>
    <message>
      <source>± is the standard deviation between folds. Seconds are for training once and mapping the area shown below.</source>
      <translation>± est l'écart type entre les plis. Les secondes sont celles d'un entraînement et de la cartographie de la zone ci-dessous.</translation>
    </message>
    <message>
      <source>TITLE can have at most {limit} characters.</source>
      <translation>TITLE peut compter au plus {limit} caractères.</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Date</translation>
    </message>
    <message>
      <source>undefined</source>
      <translation>indéfini</translation>
    </message>
    <message>
      <source>Pixel size</source>
      <translation>Taille du pixel</translation>
    </message>
    <message>
      <source>Total area</source>
      <translation>Surface totale</translation>
    </message>
    <message>
      <source>Versions</source>
      <translation>Versions</translation>
    </message>
    <message>
      <source>Settings and versions</source>
      <translation>Réglages et versions</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Carte</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Classe</translation>
    </message>
    <message>
      <source>pixels</source>
      <translation>pixels</translation>
    </message>
    <message>
      <source>The check points have lost these fields, or their names: {fields}. Restore them.</source>
      <translation>Les points de contrôle ont perdu ces champs, ou leurs noms : {fields}. Rétablissez-les.</translation>
    </message>
    <message>
      <source>Point {row} of “{layer}” lacks its design: its field “{field}” holds “{value}”. Restore the value, or remove the point if it was added after the sample was drawn.</source>
      <translation>Le point {row} de « {layer} » n’a plus son plan de sondage : son champ « {field} » contient « {value} ». Rétablissez la valeur, ou supprimez le point s’il a été ajouté après le tirage.</translation>
    </message>
    <message>
      <source>The image has {count} bands, and the limit is {limit}. Choose fewer with the BANDS parameter.</source>
      <translation>L'image a {count} bandes et la limite est de {limit}. Choisissez-en moins avec le paramètre BANDS.</translation>
    </message>
    <message>
      <source>The image must be an array of real numbers with the shape (bands, rows, columns).</source>
      <translation>L'image doit être un tableau de nombres réels de forme (bandes, lignes, colonnes).</translation>
    </message>
    <message>
      <source>Among the class codes, these values are read as empty: {values}.</source>
      <translation>Parmi les codes de classe, ces valeurs sont lues comme vides : {values}.</translation>
    </message>
    <message>
      <source>The class field mixes codes with text. The codes are kept, and the text is numbered after them: {names}.</source>
      <translation>Le champ de classe mêle codes et texte. Les codes sont conservés, et le texte est numéroté à leur suite : {names}.</translation>
    </message>
    <message>
      <source>The class {code} has several names ({names}). They are mapped as one class, called “{name}”.</source>
      <translation>La classe {code} a plusieurs noms ({names}). Ils sont cartographiés comme une seule classe, nommée « {name} ».</translation>
    </message>
    <message>
      <source>The classes {codes} are all called “{name}”. They are kept apart.</source>
      <translation>Les classes {codes} s'appellent toutes « {name} ». Elles restent distinctes.</translation>
    </message>
    <message>
      <source>The class field holds fractional values such as {value}. Choose a field of whole-number codes or of class names.</source>
      <translation>Le champ de classe contient des valeurs décimales, comme {value}. Choisissez un champ de codes entiers ou de noms de classe.</translation>
    </message>
    <message>
      <source>The class field has {count} different values, and the limit is {limit} classes. It looks like an id field: choose the field that holds the class.</source>
      <translation>Le champ de classe a {count} valeurs différentes et la limite est de {limit} classes. Il ressemble à un identifiant : choisissez le champ qui contient la classe.</translation>
    </message>
    <message>
      <source>The class code {value} does not fit in a raster. Use codes between -{limit} and {limit}.</source>
      <translation>Le code de classe {value} ne tient pas dans un raster. Utilisez des codes entre -{limit} et {limit}.</translation>
    </message>
    <message>
      <source>The values {spellings} differ only in case or spaces, and are read as one class, “{name}”.</source>
      <translation>Les valeurs {spellings} ne diffèrent que par la casse ou les espaces et sont lues comme une seule classe, « {name} ».</translation>
    </message>
    <message>
      <source>Pixels left out because features of two classes overlap there: {count}.</source>
      <translation>Pixels écartés car des entités de deux classes s'y chevauchent : {count}.</translation>
    </message>
    <message>
      <source>The fixes in “{layer}” need a field that holds their class, named one of: {names}.</source>
      <translation>Les retouches de « {layer} » ont besoin d’un champ portant leur classe, nommé ainsi : {names}.</translation>
    </message>
    <message>
      <source>No class field is given. Name the field that holds each feature's class.</source>
      <translation>Aucun champ de classe n'est indiqué. Nommez le champ qui contient la classe de chaque entité.</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no field “{name}”. Its fields are: {fields}.</source>
      <translation>La couche « {layer} » n'a pas de champ « {name} ». Ses champs sont : {fields}.</translation>
    </message>
    <message>
      <source>The classes of “{layer}” are not in the encoding that it is read with, and cannot be told apart. Set the encoding under Layer Properties &gt; Source, or save the file as UTF-8.</source>
      <translation>Les classes de « {layer} » ne sont pas dans l'encodage utilisé pour la lire, et sont indiscernables. Réglez l'encodage dans Propriétés de la couche &gt; Source, ou enregistrez le fichier en UTF-8.</translation>
    </message>
    <message>
      <source>The encoding of “{layer}” is in doubt, and its classes are read as: {names}. If they look wrong, set the encoding under Layer Properties &gt; Source, or save the file as UTF-8.</source>
      <translation>L'encodage de « {layer} » est incertain, et ses classes sont lues ainsi : {names}. Si elles semblent fausses, réglez l'encodage dans Propriétés de la couche &gt; Source, ou enregistrez le fichier en UTF-8.</translation>
    </message>
    <message>
      <source>A web map or a virtual layer is not an image file. Save the area that you need with “Capture web imagery” (vhr:capture), and use that.</source>
      <translation>Une carte web ou une couche virtuelle n'est pas un fichier image. Enregistrez la zone voulue avec « Capturer une imagerie web » (vhr:capture), et utilisez ce fichier.</translation>
    </message>
    <message>
      <source>The image's bands are in another order. To match the model's ({names}), it is read as bands {bands}.</source>
      <translation>Les bandes de l'image sont dans un autre ordre. Pour correspondre à celles du modèle ({names}), les bandes {bands} sont lues.</translation>
    </message>
    <message>
      <source>The model was trained on the bands {names}, but is given {found}. If they differ, set their order with BANDS.</source>
      <translation>Le modèle a été entraîné sur les bandes {names}, mais reçoit {found}. Si elles diffèrent, indiquez leur ordre avec BANDS.</translation>
    </message>
    <message>
      <source>MORE_BANDS are in another order than the model's, and are read as: {names}.</source>
      <translation>MORE_BANDS n'est pas dans l'ordre du modèle, et est lu ainsi : {names}.</translation>
    </message>
    <message>
      <source>The model was trained with the further bands {names}, but is given {found}. Check MORE_BANDS.</source>
      <translation>Le modèle a été entraîné avec les bandes supplémentaires {names}, mais reçoit {found}. Vérifiez MORE_BANDS.</translation>
    </message>
    <message>
      <source>The Dask cluster failed: {reason}. See the logs of its scheduler and workers.</source>
      <translation>La grappe Dask a échoué : {reason}. Consultez les journaux de son ordonnanceur et de ses nœuds de calcul.</translation>
    </message>
    <message>
      <source>An image's address holds a password or a signature, and goes to the workers unencrypted. Use a tls:// scheduler, or give the workers their own credentials.</source>
      <translation>L'adresse d'une image contient un mot de passe ou une signature, et parvient aux nœuds de calcul sans chiffrement. Utilisez un ordonnanceur tls://, ou donnez aux nœuds leurs propres identifiants.</translation>
    </message>
    <message>
      <source>{path} is another image there</source>
      <translation>{path} y désigne une autre image</translation>
    </message>
    <message>
      <source>A Dask worker lacks the pretrained network's weights. Call vhr_landcover.download_weights() once on each worker's machine.</source>
      <translation>Un nœud Dask n’a pas les poids du réseau pré-entraîné. Appelez une fois vhr_landcover.download_weights() sur la machine de chaque nœud.</translation>
    </message>
    <message>
      <source>Mapping on {count} Dask workers.</source>
      <translation>Cartographie sur {count} nœuds de calcul Dask.</translation>
    </message>
    <message>
      <source>Waiting for a Dask worker to join.</source>
      <translation>En attente d'un nœud de calcul Dask.</translation>
    </message>
    <message>
      <source>The Dask cluster has no workers. Start some with “dask worker” and run again.</source>
      <translation>La grappe Dask n'a pas de nœud de calcul. Démarrez-en avec « dask worker » et relancez.</translation>
    </message>
    <message>
      <source>A Dask worker has vhr-landcover {theirs}, but this is {ours}. Install the same version on every worker.</source>
      <translation>Un nœud de calcul Dask a vhr-landcover {theirs}, alors que cette version est {ours}. Installez la même version sur chaque nœud.</translation>
    </message>
    <message>
      <source>A Dask worker cannot import vhr-landcover: {reason}. Install it, and GDAL, on every worker.</source>
      <translation>Un nœud de calcul Dask ne peut pas importer vhr-landcover : {reason}. Installez-le, ainsi que GDAL, sur chaque nœud.</translation>
    </message>
    <message>
      <source>A Dask worker cannot use the image. Every worker must reach it at the same path or URL. ({reason})</source>
      <translation>Un nœud de calcul Dask ne peut pas utiliser l'image. Chaque nœud doit y accéder par le même chemin ou la même URL. ({reason})</translation>
    </message>
    <message>
      <source>SCHEDULER needs the Python package “distributed”, which cannot be imported: {reason}. Run “Check setup” (vhr:checksetup) with INSTALL_DASK=true, or leave SCHEDULER empty.</source>
      <translation>SCHEDULER nécessite le paquet Python « distributed », qui ne peut pas être importé : {reason}. Lancez « Vérifier l'installation » (vhr:checksetup) avec INSTALL_DASK=true, ou laissez SCHEDULER vide.</translation>
    </message>
    <message>
      <source>Cannot reach the Dask scheduler at {address}: {reason}. Check the address and that it is running.</source>
      <translation>Impossible de joindre l'ordonnanceur Dask à {address} : {reason}. Vérifiez l'adresse et qu'il est démarré.</translation>
    </message>
    <message>
      <source>The input holds only nodata, so the map is empty.</source>
      <translation>L'entrée ne contient aucune donnée, la carte est donc vide.</translation>
    </message>
    <message>
      <source>The model was trained with {expected} further bands, and is given {found}. Give their files as MORE_BANDS.</source>
      <translation>Le modèle a été entraîné avec {expected} bandes supplémentaires, et en reçoit {found}. Indiquez leurs fichiers dans MORE_BANDS.</translation>
    </message>
    <message>
      <source>The image has a flat border, which this model maps as ground. To leave it out, set its value as nodata, or train again.</source>
      <translation>L'image a une bordure uniforme, que ce modèle cartographie comme du terrain. Pour l'exclure, déclarez sa valeur comme sans données, ou entraînez de nouveau.</translation>
    </message>
    <message>
      <source>The model was trained at a pixel size of {trained} m, and this image's is {found} m. Textures will look different: set PIXEL_SIZE to {trained}, or train on this image.</source>
      <translation>Le modèle a été entraîné avec des pixels de {trained} m, et ceux de cette image font {found} m. Les textures seront différentes : mettez PIXEL_SIZE à {trained}, ou entraînez sur cette image.</translation>
    </message>
    <message>
      <source>The model was trained on {expected} bands, but this image gives {found}. Use an image with the same bands, or choose them with BANDS.</source>
      <translation>Le modèle a été entraîné sur {expected} bandes, mais cette image en fournit {found}. Utilisez une image ayant les mêmes bandes, ou choisissez-les avec BANDS.</translation>
    </message>
    <message>
      <source>The model was trained with a height model. Give this image's as HEIGHT.</source>
      <translation>Le modèle a été entraîné avec un modèle de hauteur. Indiquez celui de cette image dans HEIGHT.</translation>
    </message>
    <message>
      <source>The model was trained with a terrain model. Give this image's as GROUND.</source>
      <translation>Le modèle a été entraîné avec un modèle de terrain. Indiquez celui de cette image dans GROUND.</translation>
    </message>
    <message>
      <source>The model was trained without {name}, so it is not used.</source>
      <translation>Le modèle a été entraîné sans {name}, qui n'est donc pas utilisé.</translation>
    </message>
    <message>
      <source>Mapping at the model's own pixel size, {size} m.</source>
      <translation>Cartographie à la taille de pixel du modèle, {size} m.</translation>
    </message>
    <message>
      <source>The model's tile size does not fit in memory. With smaller tiles, a few pixels may differ.</source>
      <translation>La taille de tuile du modèle ne tient pas en mémoire. Avec des tuiles plus petites, quelques pixels peuvent différer.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE is not applied: the values are calibrated, as reflectance is, and it would harm them.</source>
      <translation>MATCH_EXPOSURE n'est pas appliqué : les valeurs sont étalonnées, comme l'est la réflectance, et il les fausserait.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE leaves the calibrated values of {paths} as they are.</source>
      <translation>MATCH_EXPOSURE laisse telles quelles les valeurs étalonnées de {paths}.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE needs bands of brightness, and {path} has one that is not positive. Switch it off.</source>
      <translation>MATCH_EXPOSURE exige des bandes de luminosité, et {path} en a une qui n'est pas positive. Désactivez-le.</translation>
    </message>
    <message>
      <source>The values of {path} are multiplied by {gain} to match exposures.</source>
      <translation>Les valeurs de {path} sont multipliées par {gain} pour égaliser les expositions.</translation>
    </message>
    <message>
      <source>{path} seems to hold reflectance or other calibrated values, which a factor of {gain} would harm. If it does, train and map without MATCH_EXPOSURE.</source>
      <translation>{path} semble contenir de la réflectance ou d'autres valeurs étalonnées, qu'un facteur de {gain} fausserait. Dans ce cas, n'utilisez MATCH_EXPOSURE ni pour entraîner ni pour cartographier.</translation>
    </message>
    <message>
      <source>{path} seems to differ from the training image in its ground, not in its light, so a factor of {gain} may harm. Compare with the map of a model that is trained without MATCH_EXPOSURE.</source>
      <translation>{path} semble différer de l'image d'entraînement par son terrain, non par sa lumière : un facteur de {gain} peut donc nuire. Comparez avec la carte d'un modèle entraîné sans MATCH_EXPOSURE activé.</translation>
    </message>
    <message>
      <source>{path} is turned into metres as it declares: scale {scale}, offset {offset}.</source>
      <translation>{path} est converti en mètres comme il le déclare : échelle {scale}, décalage {offset}.</translation>
    </message>
    <message>
      <source>{path} declares a scale of {scale} and an offset of {offset} to give metres, but this model is from an earlier release and reads heights as they are stored. If its own heights had another unit, train again.</source>
      <translation>{path} déclare une échelle de {scale} et un décalage de {offset} pour donner des mètres, mais ce modèle vient d'une version antérieure et lit les hauteurs telles qu'elles sont stockées. Si ses propres hauteurs avaient une autre unité, entraînez de nouveau.</translation>
    </message>
    <message>
      <source>{path} holds {value}, far from its other heights but not tagged as nodata, and it is read as a gap. If it is a real height, switch off DETECT_FILL.</source>
      <translation>{path} contient {value}, loin de ses autres hauteurs mais non marqué comme sans données, et cette valeur est lue comme une lacune. Si c'est une vraie hauteur, désactivez DETECT_FILL.</translation>
    </message>
    <message>
      <source>HEIGHT is in the vertical datum “{surface}” and GROUND in “{terrain}”, so their difference is offset. Warp one to the other's datum.</source>
      <translation>HEIGHT est dans le datum vertical « {surface} » et GROUND dans « {terrain} » : leur différence est donc décalée. Reprojetez l'un dans le datum de l'autre.</translation>
    </message>
    <message>
      <source>On the lowest parts of {path}, HEIGHT less GROUND is {found} m, where about {expected} m is expected. Check that both have the same vertical datum and unit, and that HEIGHT is a surface model, not a canopy model.</source>
      <translation>Dans les parties les plus basses de {path}, HEIGHT moins GROUND vaut {found} m, là où l'on attend environ {expected} m. Vérifiez que les deux ont le même datum vertical et la même unité, et que HEIGHT est un modèle de surface, non de canopée.</translation>
    </message>
    <message>
      <source>The heights are unlike the model's: they reach {found} m above the ground, against {trained} m. If they are in another unit, such as feet or centimetres, declare it in the file or convert them.</source>
      <translation>Les hauteurs diffèrent de celles du modèle : elles atteignent {found} m au-dessus du sol, contre {trained} m. Si elles sont dans une autre unité, comme les pieds ou les centimètres, déclarez-la dans le fichier ou convertissez-les.</translation>
    </message>
    <message>
      <source>The heights reach {found} m above the ground. If they are in another unit, such as feet or centimetres, declare it in the file or convert them.</source>
      <translation>Les hauteurs atteignent {found} m au-dessus du sol. Si elles sont dans une autre unité, comme les pieds ou les centimètres, déclarez-la dans le fichier ou convertissez-les.</translation>
    </message>
    <message>
      <source>{path} has {count} bands, but a class map has one. Choose the map, not the image or the probabilities.</source>
      <translation>{path} a {count} bandes, alors qu'une carte de classes n'en a qu'une. Choisissez la carte, et non l'image ou les probabilités.</translation>
    </message>
    <message>
      <source>{path} declares a scale or an offset. Its class codes are read as stored, and may differ from those that QGIS shows.</source>
      <translation>{path} déclare une échelle ou un décalage. Ses codes de classe sont lus tels qu’ils sont stockés, et peuvent différer de ceux qu’affiche QGIS.</translation>
    </message>
    <message>
      <source>The project's legend for {path} is out of date, so the file's own is used.</source>
      <translation>La légende de {path} dans le projet est périmée ; celle du fichier est utilisée.</translation>
    </message>
    <message>
      <source>“{name}” is drawn on what looks like fill round the image, so that is mapped as ground.</source>
      <translation>« {name} » est dessinée sur ce qui ressemble au remplissage autour de l'image ; il est donc cartographié comme du terrain.</translation>
    </message>
    <message>
      <source>No training feature lies on the image. Check that both cover the same place, and their CRSs.</source>
      <translation>Aucune entité d'entraînement n'est sur l'image. Vérifiez que les deux couvrent le même lieu, et leurs SCR.</translation>
    </message>
    <message>
      <source>No training feature lies on {path}, so nothing is learned from it.</source>
      <translation>Aucune entité d'entraînement n'est sur {path} : rien n'en est appris.</translation>
    </message>
    <message>
      <source>{band} holds {value}, far from its other values. If that is fill, set it as the nodata value.</source>
      <translation>{band} contient {value}, loin de ses autres valeurs. Si c'est du remplissage, définissez-le comme valeur sans données.</translation>
    </message>
    <message>
      <source>The values of {bands} fit the training image's much better in another order. Check BANDS and MORE_BANDS.</source>
      <translation>Les valeurs de {bands} correspondent bien mieux à celles de l'image d'entraînement dans un autre ordre. Vérifiez BANDS et MORE_BANDS.</translation>
    </message>
    <message>
      <source>The values of {bands} are unlike the training image's (mean {found} against {trained}). Check their scale, offset, unit and order, or train on this image.</source>
      <translation>Les valeurs de {bands} diffèrent de celles de l'image d'entraînement (moyenne {found} contre {trained}). Vérifiez leur échelle, leur décalage, leur unité et leur ordre, ou entraînez sur cette image.</translation>
    </message>
    <message>
      <source>Mapping in tiles of {size} pixels. Tiles: {count}. Threads: {threads}.</source>
      <translation>Cartographie par tuiles de {size} pixels. Tuiles : {count}. Fils d'exécution : {threads}.</translation>
    </message>
    <message>
      <source>Fixes set {count} pixels, {share}% of the map, and changed the class of {changed}.</source>
      <translation>Les retouches ont fixé {count} pixels, soit {share} % de la carte, et changé la classe de {changed}.</translation>
    </message>
    <message>
      <source>Compiling for this computer. It takes up to half a minute, and happens once for each algorithm.</source>
      <translation>Compilation pour cet ordinateur. Elle prend jusqu'à une demi-minute et n'a lieu qu'une fois par algorithme.</translation>
    </message>
    <message>
      <source>Tiles of {size} pixels need about {needed} MB of memory, and {free} MB are free. Lower TILE_SIZE, or close other programs.</source>
      <translation>Des tuiles de {size} pixels demandent environ {needed} Mo de mémoire, et {free} Mo sont libres. Réduisez TILE_SIZE ou fermez d'autres programmes.</translation>
    </message>
    <message>
      <source>The Python package PyMaxflow cannot be imported ({reason}), so graph cuts use SciPy, which is slower. “Check setup” (vhr:checksetup) can install it on most systems.</source>
      <translation>Le paquet Python PyMaxflow ne peut pas être importé ({reason}) : les coupes de graphe utilisent SciPy, plus lent. « Vérifier l'installation » (vhr:checksetup) peut l'installer sur la plupart des systèmes.</translation>
    </message>
    <message>
      <source>The computer ran out of memory. Lower TILE_SIZE or THREADS.</source>
      <translation>L'ordinateur a manqué de mémoire. Réduisez TILE_SIZE ou THREADS.</translation>
    </message>
    <message>
      <source>About {share}% of the image has no height. Small gaps are bridged, but wide ones are taken as level with the ground.</source>
      <translation>Environ {share} % de l'image n'a pas de hauteur. Les petites lacunes sont comblées, mais les grandes sont prises au niveau du sol.</translation>
    </message>
    <message>
      <source>The image has no data: every pixel is nodata in at least one band. Check its nodata values.</source>
      <translation>L'image n'a pas de données : chaque pixel en manque dans au moins une bande. Vérifiez ses valeurs sans données.</translation>
    </message>
    <message>
      <source>No training feature lies on the image's data. Those on the image lie where it is nodata, or under a feature of another class.</source>
      <translation>Aucune entité d'entraînement n'est sur les données de l'image. Celles qui sont sur l'image tombent là où elle n'a pas de données, ou sous une entité d'une autre classe.</translation>
    </message>
    <message>
      <source>These classes have no usable pixel on the image and are left out of the map: {names}.</source>
      <translation>Ces classes n'ont aucun pixel utilisable sur l'image et sont exclues de la carte : {names}.</translation>
    </message>
    <message>
      <source>Only one class, “{name}”, lies on the image. Draw features for at least two classes.</source>
      <translation>Une seule classe, « {name} », se trouve sur l'image. Dessinez des entités pour au moins deux classes.</translation>
    </message>
    <message>
      <source>Training pixels: {counts}.</source>
      <translation>Pixels d'entraînement : {counts}.</translation>
    </message>
    <message>
      <source>Training pixels left out because the image has no data there: {count}.</source>
      <translation>Pixels d'entraînement écartés car l'image n'y a pas de données : {count}.</translation>
    </message>
    <message>
      <source>The image, {path}, is a map or another result of this plugin. Choose the photo as the image.</source>
      <translation>L'image, {path}, est une carte ou un autre résultat de cette extension. Choisissez la photo comme image.</translation>
    </message>
    <message>
      <source>{path} is a picture or has several bands. A height model has one band of heights.</source>
      <translation>{path} est une illustration ou a plusieurs bandes. Un modèle de hauteur n'a qu'une bande de hauteurs.</translation>
    </message>
    <message>
      <source>A flat border of the value {value} covers {share}% of the image, and is read as nodata. If it is real ground, switch off DETECT_FILL.</source>
      <translation>Une bordure uniforme de valeur {value} couvre {share} % de l'image, et est lue comme sans données. Si c'est du vrai terrain, désactivez DETECT_FILL.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its pixel size in metres is unknown. Assign one, or set PIXEL_SIZE to 0.</source>
      <translation>{path} n'a pas de SCR, sa taille de pixel en mètres est donc inconnue. Attribuez-en un, ou mettez PIXEL_SIZE à 0.</translation>
    </message>
    <message>
      <source>PIXEL_SIZE is {asked} m, too far from the {own} m of {path}. Give it in metres.</source>
      <translation>PIXEL_SIZE vaut {asked} m, trop loin des {own} m de {path}. Indiquez-la en mètres.</translation>
    </message>
    <message>
      <source>{path} does not overlap {image}. Check their CRSs, or give a virtual raster that covers every image.</source>
      <translation>{path} ne recouvre pas {image}. Vérifiez leurs SCR, ou indiquez un raster virtuel qui couvre toutes les images.</translation>
    </message>
    <message>
      <source>As published: {settings}.</source>
      <translation>Tel que publié : {settings}.</translation>
    </message>
    <message>
      <source>As you gave them, and not as published: {settings}.</source>
      <translation>Tels que vous les avez donnés, et non tels que publiés : {settings}.</translation>
    </message>
    <message>
      <source>Samples of different classes lie about {spacing} pixels apart, so smoothing is eased to {share}%.</source>
      <translation>Les échantillons de classes différentes sont distants d'environ {spacing} pixels : le lissage est ramené à {share} %.</translation>
    </message>
    <message>
      <source>{path} is resampled to the image's pixel size, {size} m.</source>
      <translation>{path} est rééchantillonné à la taille de pixel de l'image, {size} m.</translation>
    </message>
    <message>
      <source>The training image {path} has {found} bands, but the image has {expected}. They must have the same bands.</source>
      <translation>L'image d'entraînement {path} a {found} bandes, mais l'image en a {expected}. Elles doivent avoir les mêmes bandes.</translation>
    </message>
    <message>
      <source>{path} declares a scale, and the training image did not. Its values fit the training image's without that scale, so it is not applied.</source>
      <translation>{path} déclare une échelle, ce que ne faisait pas l'image d'entraînement. Ses valeurs correspondent à celles de l'image d'entraînement sans cette échelle, qui n'est donc pas appliquée.</translation>
    </message>
    <message>
      <source>{path} is brought to the training image's units: scale {scale}, offset {offset}.</source>
      <translation>{path} est ramené aux unités de l'image d'entraînement : échelle {scale}, décalage {offset}.</translation>
    </message>
    <message>
      <source>Validation overlaps training on {count} pixels, which flatters the accuracy. Draw them apart.</source>
      <translation>La validation recouvre l'entraînement sur {count} pixels, ce qui surestime la précision. Dessinez-les séparément.</translation>
    </message>
    <message>
      <source>Validation overlaps the fixes on {count} pixels, which flatters the accuracy. Use random points.</source>
      <translation>La validation recouvre les retouches sur {count} pixels, ce qui flatte la précision. Utilisez des points aléatoires.</translation>
    </message>
    <message>
      <source>Cross-validating by polygon for the report.</source>
      <translation>Validation croisée par polygone pour le rapport.</translation>
    </message>
    <message>
      <source>Land-cover map: {method}</source>
      <translation>Carte d'occupation du sol : {method}</translation>
    </message>
    <message>
      <source>Algorithm</source>
      <translation>Algorithme</translation>
    </message>
    <message>
      <source>It is measured against the validation layer “{layer}”.</source>
      <translation>La mesure est faite par rapport à la couche de validation « {layer} ».</translation>
    </message>
    <message>
      <source>It comes from cross-validation by polygon: the whole method, smoothing included, was trained {folds} times, each time without the polygons that it was then tested on.</source>
      <translation>Il provient d'une validation croisée par polygone : toute la méthode, lissage compris, a été entraînée {folds} fois, chaque fois sans les polygones sur lesquels elle était ensuite testée.</translation>
    </message>
    <message>
      <source>Overall accuracy {overall}%, mean F1 {f1}%, on {count} pixels.</source>
      <translation>Précision globale de {overall} %, F1 moyen de {f1} %, sur {count} pixels.</translation>
    </message>
    <message>
      <source>Its 95% interval is from {low}% to {high}%.</source>
      <translation>Son intervalle à 95 % va de {low} % à {high} %.</translation>
    </message>
    <message>
      <source>These figures are for the sampled part of the map only.</source>
      <translation>Ces chiffres ne portent que sur la partie échantillonnée de la carte.</translation>
    </message>
    <message>
      <source>The images differ much in brightness (means from {low} to {high}). If the ground is alike, check their scales and offsets.</source>
      <translation>Les images diffèrent beaucoup en luminosité (moyennes de {low} à {high}). Si le terrain est semblable, vérifiez leurs échelles et leurs décalages.</translation>
    </message>
    <message>
      <source>The images differ much in brightness (means from {low} to {high}). If the ground is alike and only the light differs, switch on MATCH_EXPOSURE.</source>
      <translation>Les images diffèrent beaucoup en luminosité (moyennes de {low} à {high}). Si le terrain est semblable et que seule la lumière diffère, activez MATCH_EXPOSURE.</translation>
    </message>
    <message>
      <source>This image's value range differs much from the training image's (mean {found} against {trained}). If the ground is alike, check its scale and offset; otherwise train on this image.</source>
      <translation>La plage de valeurs de cette image diffère beaucoup de celle de l'image d'entraînement (moyenne {found} contre {trained}). Si le terrain est semblable, vérifiez son échelle et son décalage ; sinon, entraînez sur cette image.</translation>
    </message>
    <message>
      <source>This image's value range differs much from the training image's (mean {found} against {trained}). If the ground is alike and only the light differs, switch on MATCH_EXPOSURE; otherwise train on this image.</source>
      <translation>La plage de valeurs de cette image diffère beaucoup de celle de l'image d'entraînement (moyenne {found} contre {trained}). Si le terrain est semblable et que seule la lumière diffère, activez MATCH_EXPOSURE ; sinon, entraînez sur cette image.</translation>
    </message>
    <message>
      <source>Credentials in the path of {path} need GDAL 3.5 or later. Set them as environment variables instead.</source>
      <translation>Les identifiants dans le chemin de {path} demandent GDAL 3.5 ou plus récent. Définissez-les plutôt comme variables d'environnement.</translation>
    </message>
    <message>
      <source>The raster or the layer “{layer}” has no CRS, so coordinates are taken as they are.</source>
      <translation>Le raster ou la couche « {layer} » n'a pas de SCR : les coordonnées sont prises telles quelles.</translation>
    </message>
    <message>
      <source>Cannot reproject {path}: {reason}. Check the CRS of both inputs.</source>
      <translation>Impossible de reprojeter {path} : {reason}. Vérifiez le SCR des deux entrées.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be lined up with the other input, because a raster is placed by a sensor model (RPC) only. Warp it to a regular grid first.</source>
      <translation>Impossible d’aligner « {layer} » sur l’autre entrée, car un raster n’est placé que par un modèle de capteur (RPC). Reprojetez-le d’abord sur une grille régulière.</translation>
    </message>
    <message>
      <source>Cannot read {path}: {reason}. Check that the file exists and is complete, or export it again.</source>
      <translation>Impossible de lire {path} : {reason}. Vérifiez que le fichier existe et qu'il est complet, ou exportez-le de nouveau.</translation>
    </message>
    <message>
      <source>Cannot write {path}: {reason}. Check the folder's permissions and free space.</source>
      <translation>Impossible d'écrire {path} : {reason}. Vérifiez les droits du dossier et l'espace libre.</translation>
    </message>
    <message>
      <source>The model is larger than the limit of {limit} MB. Use fewer classes or lighter settings.</source>
      <translation>Le modèle dépasse la limite de {limit} Mo. Utilisez moins de classes ou des réglages plus légers.</translation>
    </message>
    <message>
      <source>{path} is damaged or is not a VHR Land Cover model ({detail}). Save the model again.</source>
      <translation>{path} est endommagé ou n'est pas un modèle VHR Land Cover ({detail}). Enregistrez de nouveau le modèle.</translation>
    </message>
    <message>
      <source>{path} was saved by a newer version of VHR Land Cover. Update the plugin.</source>
      <translation>{path} a été enregistré par une version plus récente de VHR Land Cover. Mettez l'extension à jour.</translation>
    </message>
    <message>
      <source>Cannot look into the folder {path}.</source>
      <translation>Impossible de parcourir le dossier {path}.</translation>
    </message>
    <message>
      <source>{path} holds more than {limit} files. Choose the folder of the tiles itself.</source>
      <translation>{path} contient plus de {limit} fichiers. Choisissez le dossier des dalles lui-même.</translation>
    </message>
    <message>
      <source>The tiles span {width} × {height} pixels, and the limit is {limit} gigapixels. The farthest is {path}. Choose tiles of one place.</source>
      <translation>Les dalles s'étendent sur {width} × {height} pixels, et la limite est de {limit} gigapixels. La plus éloignée est {path}. Choisissez des dalles d'un même lieu.</translation>
    </message>
    <message>
      <source>Tiles of {path} are gone, or have another place, size or bands than when it was made: {names}. Choose the tiles again.</source>
      <translation>Des dalles de {path} ont disparu, ou ont changé de place, de taille ou de bandes depuis sa création : {names}. Choisissez de nouveau les dalles.</translation>
    </message>
    <message>
      <source>The mosaic lacks tiles that did not fit ({count}): {names}.</source>
      <translation>Il manque à la mosaïque des dalles qui ne convenaient pas ({count}) : {names}.</translation>
    </message>
    <message>
      <source>another CRS ({own}, not {usual})</source>
      <translation>un autre SCR ({own}, et non {usual})</translation>
    </message>
    <message>
      <source>another number of bands ({own}, not {usual})</source>
      <translation>un autre nombre de bandes ({own}, et non {usual})</translation>
    </message>
    <message>
      <source>bands in another order</source>
      <translation>des bandes dans un autre ordre</translation>
    </message>
    <message>
      <source>another data type ({own}, not {usual})</source>
      <translation>un autre type de données ({own}, et non {usual})</translation>
    </message>
    <message>
      <source>values with another scale or offset</source>
      <translation>des valeurs d'une autre échelle ou d'un autre décalage</translation>
    </message>
    <message>
      <source>a grid that is turned or flipped</source>
      <translation>une grille tournée ou retournée</translation>
    </message>
    <message>
      <source>another pixel size ({own}, not {usual})</source>
      <translation>une autre taille de pixel ({own}, et non {usual})</translation>
    </message>
    <message>
      <source>{path} is slow to read, and there is no room for a temporary copy. Convert it to a tiled GeoTIFF.</source>
      <translation>{path} est lent à lire, et la place manque pour une copie temporaire. Convertissez-le en GeoTIFF tuilé.</translation>
    </message>
    <message>
      <source>Decoding {path} once, into a temporary file of {size} MB.</source>
      <translation>Décodage unique de {path}, dans un fichier temporaire de {size} Mo.</translation>
    </message>
    <message>
      <source>{path} has pixels of no size. Repair its georeferencing.</source>
      <translation>Les pixels de {path} n'ont pas de taille. Réparez son géoréférencement.</translation>
    </message>
    <message>
      <source>{path} holds {count} images, and only the first is read. To use another, give its name, such as {name}.</source>
      <translation>{path} contient {count} images, et seule la première est lue. Pour en utiliser une autre, donnez son nom, tel que {name}.</translation>
    </message>
    <message>
      <source>{path} holds several rasters or none. Load the one that you need and choose it.</source>
      <translation>{path} contient plusieurs rasters ou aucun. Chargez celui qu'il vous faut et choisissez-le.</translation>
    </message>
    <message>
      <source>{path} is placed by control points only. Warp it to a regular grid first.</source>
      <translation>{path} n'est placé que par des points de contrôle. Rectifiez-le d'abord sur une grille régulière.</translation>
    </message>
    <message>
      <source>There is no band {band}: the image has {count}. Correct the BANDS parameter.</source>
      <translation>Il n'y a pas de bande {band} : l'image en a {count}. Corrigez le paramètre BANDS.</translation>
    </message>
    <message>
      <source>{path} holds complex values. Convert it to amplitude or intensity first.</source>
      <translation>{path} contient des valeurs complexes. Convertissez-le d'abord en amplitude ou en intensité.</translation>
    </message>
    <message>
      <source>Band {band} is tagged as alpha and is read as transparency. To use it as data, list it in BANDS.</source>
      <translation>La bande {band} est marquée alpha et lue comme transparence. Pour l'utiliser comme donnée, indiquez-la dans BANDS.</translation>
    </message>
    <message>
      <source>Band {band} is tagged as alpha but is read as image data, such as near-infrared. To leave it out, list the other bands in BANDS.</source>
      <translation>La bande {band} est marquée alpha mais lue comme donnée d'image, par exemple du proche infrarouge. Pour l'écarter, indiquez les autres bandes dans BANDS.</translation>
    </message>
    <message>
      <source>Cannot replace {path}, because it is open in QGIS or in another program. Remove its layer from the project, close the other program, or choose another name.</source>
      <translation>Impossible de remplacer {path}, car il est ouvert dans QGIS ou dans un autre programme. Retirez sa couche du projet, fermez l'autre programme ou choisissez un autre nom.</translation>
    </message>
    <message>
      <source>Cannot write {path}: {reason}. The earlier file is kept as {backup}.</source>
      <translation>Impossible d'écrire {path} : {reason}. Le fichier précédent est conservé sous le nom {backup}.</translation>
    </message>
    <message>
      <source>The output {path} is also an input. Choose another name for it.</source>
      <translation>La sortie {path} est aussi une entrée. Choisissez un autre nom.</translation>
    </message>
    <message>
      <source>The output {path} is not on a disk. Give the path of an ordinary file.</source>
      <translation>La sortie {path} n'est pas sur un disque. Indiquez le chemin d'un fichier ordinaire.</translation>
    </message>
    <message>
      <source>Two outputs have the same path, {path}. Give each its own name.</source>
      <translation>Deux sorties ont le même chemin, {path}. Donnez à chacune son propre nom.</translation>
    </message>
    <message>
      <source>The output {path} is a folder or a device. Give a file name.</source>
      <translation>La sortie {path} est un dossier ou un périphérique. Indiquez un nom de fichier.</translation>
    </message>
    <message>
      <source>Rasters are written as GeoTIFF. End the name of {path} with .tif.</source>
      <translation>Les rasters sont écrits en GeoTIFF. Terminez le nom de {path} par .tif.</translation>
    </message>
    <message>
      <source>Row {row} of “{layer}” has “{value}” in its column “{field}”, which is no coordinate. Correct it.</source>
      <translation>La ligne {row} de « {layer} » contient « {value} » dans sa colonne « {field} », ce qui n’est pas une coordonnée. Corrigez-la.</translation>
    </message>
    <message>
      <source>“{layer}” has lost these fields of its design, so its points count as plain ones: {fields}.</source>
      <translation>« {layer} » a perdu ces champs de son plan de sondage, et ses points comptent donc comme des points ordinaires : {fields}.</translation>
    </message>
    <message>
      <source>The mask {path} has several bands, and only the first is read.</source>
      <translation>Le masque {path} a plusieurs bandes, et seule la première est lue.</translation>
    </message>
    <message>
      <source>The mask leaves nothing to map. Use polygons that overlap the image, or a raster that is not 0 there.</source>
      <translation>Le masque ne laisse rien à cartographier. Utilisez des polygones qui recouvrent l'image, ou un raster qui n'y vaut pas 0.</translation>
    </message>
    <message>
      <source>“{layer}” is a table without geometry. Name its columns of coordinates X and Y, lon and lat, or WKT, or load it with Layer &gt; Add Delimited Text Layer.</source>
      <translation>« {layer} » est une table sans géométrie. Nommez ses colonnes de coordonnées X et Y, lon et lat, ou WKT, ou chargez-la avec Couche &gt; Ajouter une couche de texte délimité.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” has both a class and a geometry. Draw some, or fill in their class.</source>
      <translation>Aucune entité de « {layer} » n'a à la fois une classe et une géométrie. Dessinez-en, ou renseignez leur classe.</translation>
    </message>
    <message>
      <source>{path} is placed by a sensor model (RPC) only. Warp it to a regular grid first.</source>
      <translation>{path} n'est placé que par un modèle de capteur (RPC). Projetez-le d'abord sur une grille régulière.</translation>
    </message>
    <message>
      <source>{path} has no georeferencing, so “{layer}” does not lie on it. Georeference it, or restore its world file.</source>
      <translation>{path} n'est pas géoréférencé, « {layer} » ne tombe donc pas dessus. Géoréférencez-le, ou rétablissez son fichier world.</translation>
    </message>
    <message>
      <source>“{layer}” has the coordinates of {path} but another CRS, so one of the two CRSs is wrong. Assign the right one.</source>
      <translation>« {layer} » a les coordonnées de {path} mais un autre SCR : l'un des deux SCR est faux. Attribuez le bon.</translation>
    </message>
    <message>
      <source>“{layer}” lies on {path} only if x and y are exchanged. Swap its coordinates.</source>
      <translation>« {layer} » ne tombe sur {path} que si x et y sont échangés. Permutez ses coordonnées.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” lies on {path}, and {unplaced} has no CRS. Assign its CRS.</source>
      <translation>Aucune entité de « {layer} » n'est sur {path}, et {unplaced} n'a pas de SCR. Attribuez-lui son SCR.</translation>
    </message>
    <message>
      <source>OVERRIDES has {count} features, and the limit is {limit}. Dissolve them by class.</source>
      <translation>OVERRIDES compte {count} entités, et la limite est de {limit}. Regroupez-les par classe.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” lies on the image, so nothing is fixed.</source>
      <translation>Aucune entité de « {layer} » n’est sur l’image : rien n’est retouché.</translation>
    </message>
    <message>
      <source>The fixes in “{layer}” have classes that the map lacks: {names}. Its classes are: {known}. Correct them, or draw a training feature of each.</source>
      <translation>Les retouches de « {layer} » ont des classes absentes de la carte : {names}. Ses classes sont : {known}. Corrigez-les, ou dessinez une entité d’entraînement pour chacune.</translation>
    </message>
    <message>
      <source>Features of “{layer}” skipped because their class is empty: {count}.</source>
      <translation>Entités de « {layer} » ignorées car leur classe est vide : {count}.</translation>
    </message>
    <message>
      <source>“{layer}” has more than {limit} plots. Split it.</source>
      <translation>« {layer} » a plus de {limit} parcelles. Divisez-la.</translation>
    </message>
    <message>
      <source>{path} has no layer “{name}”. Its layers are: {layers}.</source>
      <translation>{path} n'a pas de couche « {name} ». Ses couches sont : {layers}.</translation>
    </message>
    <message>
      <source>{path} holds several layers ({layers}), and only “{name}” is read. To choose one, add |layername=NAME to the path.</source>
      <translation>{path} contient plusieurs couches ({layers}), et seule « {name} » est lue. Pour en choisir une, ajoutez |layername=NOM au chemin.</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no features. Draw some, or clear its filter or selection.</source>
      <translation>La couche « {layer} » n'a pas d'entités. Dessinez-en, ou retirez son filtre ou sa sélection.</translation>
    </message>
    <message>
      <source>The class field is empty in every feature of “{layer}”. Fill it in, or choose another field.</source>
      <translation>Le champ de classe est vide pour toutes les entités de « {layer} ». Remplissez-le ou choisissez un autre champ.</translation>
    </message>
    <message>
      <source>The class field, “{name}”, only numbers the features, and the unsaved ones have no number yet. Choose the field that holds the class.</source>
      <translation>Le champ de classe, « {name} », ne fait que numéroter les entités, et celles non enregistrées n'ont pas encore de numéro. Choisissez le champ qui contient la classe.</translation>
    </message>
    <message>
      <source>Every feature of “{layer}” is a class of its own, so the class field looks like an id. Choose the field that holds the class.</source>
      <translation>Chaque entité de « {layer} » forme sa propre classe : le champ de classe ressemble à un identifiant. Choisissez le champ qui contient la classe.</translation>
    </message>
    <message>
      <source>These classes look like one, typed in two ways, but are kept apart: {names}.</source>
      <translation>Ces classes semblent n’en faire qu’une, saisie de deux façons, mais restent distinctes : {names}.</translation>
    </message>
    <message>
      <source>Features of “{layer}” skipped because their geometry is empty or unusable: {count}.</source>
      <translation>Entités de « {layer} » ignorées car leur géométrie est vide ou inutilisable : {count}.</translation>
    </message>
    <message>
      <source>Invalid geometries of “{layer}” repaired: {count}.</source>
      <translation>Géométries invalides de « {layer} » réparées : {count}.</translation>
    </message>
    <message>
      <source>Rows of {path} whose coordinates QGIS could not read: {count}. Check them and the layer's separator, decimal comma and encoding, or give the file's path instead.</source>
      <translation>Lignes de {path} dont QGIS n’a pas pu lire les coordonnées : {count}. Vérifiez-les, ainsi que le séparateur, la virgule décimale et l’encodage de la couche, ou donnez plutôt le chemin du fichier.</translation>
    </message>
    <message>
      <source>{path} is not valid JSON at line {line}, near “{text}”. Correct it, or export it again.</source>
      <translation>{path} n’est pas du JSON valide à la ligne {line}, près de « {text} ». Corrigez-le ou exportez-le à nouveau.</translation>
    </message>
    <message>
      <source>{path} is empty. Export it again.</source>
      <translation>{path} est vide. Exportez-le à nouveau.</translation>
    </message>
    <message>
      <source>{path} is a text file of more than {limit} MB. Save it as a GeoPackage.</source>
      <translation>{path} est un fichier texte de plus de {limit} Mo. Enregistrez-le en GeoPackage.</translation>
    </message>
    <message>
      <source>Line {line} of {path} has more cells than the header. Put quotes round values that hold the separator, such as numbers with a decimal comma.</source>
      <translation>La ligne {line} de {path} a plus de cellules que l’en-tête. Mettez entre guillemets les valeurs qui contiennent le séparateur, comme les nombres à virgule.</translation>
    </message>
    <message>
      <source>Line {line} of {path} has a stray quotation mark. Remove it.</source>
      <translation>La ligne {line} de {path} contient un guillemet isolé. Supprimez-le.</translation>
    </message>
    <message>
      <source>End the name of {path} with .gpkg, .shp or .geojson.</source>
      <translation>Terminez le nom de {path} par .gpkg, .shp ou .geojson.</translation>
    </message>
    <message>
      <source>{path} holds several layers, which would be lost. Choose another name.</source>
      <translation>{path} contient plusieurs couches, qui seraient perdues. Choisissez un autre nom.</translation>
    </message>
    <message>
      <source>GeoJSON cannot hold a local or missing CRS, so other programs will take the coordinates of {path} for degrees. Prefer a GeoPackage.</source>
      <translation>GeoJSON ne peut pas porter un SCR local ou absent : les autres programmes prendront les coordonnées de {path} pour des degrés. Préférez un GeoPackage.</translation>
    </message>
    <message>
      <source>The map's CRS has no EPSG code, so {path} is written in WGS 84.</source>
      <translation>Le SCR de la carte n’a pas de code EPSG : {path} est donc écrit en WGS 84.</translation>
    </message>
    <message>
      <source>There is no method “{name}”. The methods are: {known}.</source>
      <translation>Il n'y a pas de méthode « {name} ». Les méthodes sont : {known}.</translation>
    </message>
    <message>
      <source>Classify (recommended)</source>
      <translation>Classer (recommandé)</translation>
    </message>
    <message>
      <source>Trees</source>
      <translation>Arbres</translation>
    </message>
    <message>
      <source>The size of the forest. More trees are slower and a little steadier.</source>
      <translation>La taille de la forêt. Avec plus d'arbres, le calcul est plus lent et un peu plus stable.</translation>
    </message>
    <message>
      <source>Superpixel spacing (0 = automatic)</source>
      <translation>Espacement des superpixels (0 = automatique)</translation>
    </message>
    <message>
      <source>The typical width, in pixels, of the patches that are classified. Automatic is 5: less in an image that is small or has pixels of many metres, and up to 8 in a large one of centimetre pixels. Lower it to keep very thin objects.</source>
      <translation>La largeur typique, en pixels, des plages classées. En automatique elle vaut 5 : moins pour une image petite ou aux pixels de plusieurs mètres, et jusqu'à 8 pour une grande image aux pixels centimétriques. Réduisez-la pour garder les objets très fins.</translation>
    </message>
    <message>
      <source>Grow the samples</source>
      <translation>Étendre les échantillons</translation>
    </message>
    <message>
      <source>Also learn from the similar-looking patches around each training feature, which shows the classifier the edges of objects.</source>
      <translation>Apprendre aussi des fragments semblables autour de chaque entité d'entraînement, ce qui montre au classifieur les bords des objets.</translation>
    </message>
    <message>
      <source>Weight of class frequency</source>
      <translation>Poids de la fréquence des classes</translation>
    </message>
    <message>
      <source>How much doubtful patches lean to the classes that are common in the image: 0 not at all, 1 in full proportion. Lower it if a rare class is missed.</source>
      <translation>À quel point les fragments douteux penchent vers les classes fréquentes dans l'image : 0 pas du tout, 1 en pleine proportion. Réduisez-le si une classe rare est manquée.</translation>
    </message>
    <message>
      <source>Use shape</source>
      <translation>Utiliser la forme</translation>
    </message>
    <message>
      <source>Describe patches by the bright and dark objects that they belong to.</source>
      <translation>Décrire les fragments par les objets clairs et sombres auxquels ils appartiennent.</translation>
    </message>
    <message>
      <source>Use texture</source>
      <translation>Utiliser la texture</translation>
    </message>
    <message>
      <source>Describe patches by roughness, edge directions and mix of colours.</source>
      <translation>Décrire les fragments par leur rugosité, la direction des contours et le mélange de couleurs.</translation>
    </message>
    <message>
      <source>Use surroundings</source>
      <translation>Utiliser le voisinage</translation>
    </message>
    <message>
      <source>Describe patches by what lies around them.</source>
      <translation>Décrire les fragments par ce qui les entoure.</translation>
    </message>
    <message>
      <source>Use pretrained features (slower)</source>
      <translation>Utiliser les descripteurs pré-entraînés (plus lent)</translation>
    </message>
    <message>
      <source>Also describe the image with a pretrained network, DINOv2. Maps are usually more accurate, most of all from few features. The first run on an image takes several times as long; later ones hardly longer. It needs a download of 88 MB, once: run “Check setup” with “Download the pretrained network”.</source>
      <translation>Décrit aussi l’image avec un réseau pré-entraîné, DINOv2. Les cartes sont en général plus exactes, surtout avec peu d’entités. Le premier calcul sur une image dure plusieurs fois plus longtemps ; les suivants, à peine plus. Il faut télécharger 88 Mo, une seule fois : lancez « Vérifier l'installation » avec « Télécharger le réseau pré-entraîné ».</translation>
    </message>
    <message>
      <source>Texture in adaptive windows (EDT-HMM)</source>
      <translation>Texture en fenêtres adaptatives (EDT-HMM)</translation>
    </message>
    <message>
      <source>Points and lines hold no texture, so each is grown to the largest disc inside its region.</source>
      <translation>Les points et les lignes ne portent pas de texture : chacun est étendu au plus grand disque inclus dans sa région.</translation>
    </message>
    <message>
      <source>From the spacing of the classes, the smallest region is set to {size} pixels.</source>
      <translation>D'après l'espacement des classes, la plus petite région est fixée à {size} pixels.</translation>
    </message>
    <message>
      <source>Window radius</source>
      <translation>Rayon de la fenêtre</translation>
    </message>
    <message>
      <source>The radius, in pixels, of the largest disc whose texture is scored.</source>
      <translation>Le rayon, en pixels, du plus grand disque dont la texture est évaluée.</translation>
    </message>
    <message>
      <source>Adaptive windows</source>
      <translation>Fenêtres adaptatives</translation>
    </message>
    <message>
      <source>Shrink each disc until it fits inside its region. Turn it off to use the full radius everywhere.</source>
      <translation>Réduire chaque disque jusqu'à ce qu'il tienne dans sa région. Désactivez-le pour utiliser partout le rayon entier.</translation>
    </message>
    <message>
      <source>Weakest edge</source>
      <translation>Contour le plus faible</translation>
    </message>
    <message>
      <source>A disc shrinks only at a region whose colour differs from its own region's by this much, in standard deviations of the image. With 0 it shrinks at every region, as in the paper.</source>
      <translation>Un disque ne rétrécit que devant une région dont la couleur diffère d'autant de celle de la sienne, en écarts-types de l'image. Avec 0, il rétrécit devant toute région, comme dans l'article.</translation>
    </message>
    <message>
      <source>Region vote</source>
      <translation>Vote par région</translation>
    </message>
    <message>
      <source>Give each region the class that most of its pixels have, those with larger discs counting more. Turn it off to see the map before the vote.</source>
      <translation>Donner à chaque région la classe de la majorité de ses pixels, ceux aux disques plus grands comptant davantage. Désactivez-le pour voir la carte avant le vote.</translation>
    </message>
    <message>
      <source>Spacing of voters</source>
      <translation>Espacement des votants</translation>
    </message>
    <message>
      <source>Neighbouring discs overlap so much that only a grid of pixels, this far apart, needs to vote. With 1 all do, as in the paper, which is slower.</source>
      <translation>Les disques voisins se recouvrent tant qu'il suffit de faire voter une grille de pixels ainsi espacés. Avec 1, tous votent, comme dans l'article, ce qui est plus lent.</translation>
    </message>
    <message>
      <source>Hidden states</source>
      <translation>États cachés</translation>
    </message>
    <message>
      <source>How many typical colours make up each class's texture.</source>
      <translation>Le nombre de couleurs typiques qui composent la texture de chaque classe.</translation>
    </message>
    <message>
      <source>Random trees</source>
      <translation>Arbres aléatoires</translation>
    </message>
    <message>
      <source>How many random dependency trees each likelihood averages.</source>
      <translation>Le nombre d'arbres de dépendance aléatoires sur lesquels chaque vraisemblance est moyennée.</translation>
    </message>
    <message>
      <source>Training rounds</source>
      <translation>Itérations d'entraînement</translation>
    </message>
    <message>
      <source>How many rounds of expectation-maximisation are run.</source>
      <translation>Le nombre d'itérations d'espérance-maximisation.</translation>
    </message>
    <message>
      <source>Added variance</source>
      <translation>Variance ajoutée</translation>
    </message>
    <message>
      <source>Widens every state's Gaussian by this share of the image's variance, so that a few polygons generalise.</source>
      <translation>Élargit la gaussienne de chaque état de cette part de la variance de l'image, pour que quelques polygones suffisent à généraliser.</translation>
    </message>
    <message>
      <source>Smallest region (0 = automatic)</source>
      <translation>Plus petite région (0 = automatique)</translation>
    </message>
    <message>
      <source>Mean-shift regions of fewer pixels than this join their most similar neighbour. 0 chooses it from the samples: the closer together the classes lie, the smaller it is.</source>
      <translation>Les régions du mean shift qui comptent moins de pixels rejoignent leur voisine la plus semblable. Avec 0, la taille est choisie d'après les échantillons : plus les classes sont proches, plus elle est petite.</translation>
    </message>
    <message>
      <source>Attribute profiles (EMAP + SRC + MAP)</source>
      <translation>Profils d'attributs (EMAP + SRC + MAP)</translation>
    </message>
    <message>
      <source>Cross-validation chose this many atoms per pixel: {count}.</source>
      <translation>La validation croisée a choisi ce nombre d'atomes par pixel : {count}.</translation>
    </message>
    <message>
      <source>Smoothing (0 = off)</source>
      <translation>Lissage (0 = désactivé)</translation>
    </message>
    <message>
      <source>The weight μ of the prior that neighbouring pixels share a class. Raise it if the map is speckled, lower it if small objects vanish. It has no unit; the paper uses 0.2.</source>
      <translation>Le poids μ de l'a priori selon lequel des pixels voisins ont la même classe. Augmentez-le si la carte est bruitée, réduisez-le si de petits objets disparaissent. Il est sans unité ; l'article utilise 0,2.</translation>
    </message>
    <message>
      <source>Area thresholds</source>
      <translation>Seuils d'aire</translation>
    </message>
    <message>
      <source>Bright and dark objects smaller than each of these areas, in pixels, are filtered out in turn.</source>
      <translation>Les objets clairs et sombres plus petits que chacune de ces aires, en pixels, sont filtrés tour à tour.</translation>
    </message>
    <message>
      <source>Diagonal thresholds</source>
      <translation>Seuils de diagonale</translation>
    </message>
    <message>
      <source>The same for the diagonal of an object's bounding box, in pixels.</source>
      <translation>De même pour la diagonale du rectangle englobant d'un objet, en pixels.</translation>
    </message>
    <message>
      <source>Standard deviation thresholds</source>
      <translation>Seuils d'écart type</translation>
    </message>
    <message>
      <source>The same for the variation inside an object, as a fraction of the whole band's.</source>
      <translation>De même pour la variation à l'intérieur d'un objet, en fraction de celle de toute la bande.</translation>
    </message>
    <message>
      <source>Moment of inertia thresholds</source>
      <translation>Seuils de moment d'inertie</translation>
    </message>
    <message>
      <source>The same for elongation, which has no unit: a disc has 0.16, a strip six times as long as wide 0.5.</source>
      <translation>De même pour l'allongement, sans unité : un disque vaut 0,16, une bande six fois plus longue que large 0,5.</translation>
    </message>
    <message>
      <source>Feature components (0 = all)</source>
      <translation>Composantes des descripteurs (0 = toutes)</translation>
    </message>
    <message>
      <source>The profiles are reduced to this many principal components before coding. 0 codes the profiles as they are, as the paper does.</source>
      <translation>Les profils sont réduits à ce nombre de composantes principales avant le codage. 0 les code tels quels, comme dans l'article.</translation>
    </message>
    <message>
      <source>Dictionary atoms per class</source>
      <translation>Atomes du dictionnaire par classe</translation>
    </message>
    <message>
      <source>How many training pixels of each class the dictionary holds.</source>
      <translation>Le nombre de pixels d'entraînement de chaque classe que contient le dictionnaire.</translation>
    </message>
    <message>
      <source>Atoms per pixel (0 = automatic)</source>
      <translation>Atomes par pixel (0 = automatique)</translation>
    </message>
    <message>
      <source>How many dictionary atoms are combined to explain one pixel. 0 chooses it by cross-validation, as the paper does.</source>
      <translation>Le nombre d'atomes du dictionnaire combinés pour expliquer un pixel. Avec 0, il est choisi par validation croisée, comme dans l'article.</translation>
    </message>
    <message>
      <source>Tolerance for shared codes</source>
      <translation>Tolérance de partage des codes</translation>
    </message>
    <message>
      <source>To save time, a pixel takes a neighbour's result if their profiles differ by less than this share of their length. With 0 every pixel is coded, as in the paper.</source>
      <translation>Pour gagner du temps, un pixel reprend le résultat d'un voisin si leurs profils diffèrent de moins de cette part de leur longueur. Avec 0, chaque pixel est codé, comme dans l'article.</translation>
    </message>
    <message>
      <source>Superpixel spacing</source>
      <translation>Espacement des superpixels</translation>
    </message>
    <message>
      <source>Smoothing first labels superpixels this many pixels across, then refines their boundaries. 1 cuts the full pixel grid, as the paper does, and is slower.</source>
      <translation>Le lissage étiquette d'abord des superpixels de cette largeur en pixels, puis affine leurs limites. 1 coupe toute la grille de pixels, comme dans l'article, ce qui est plus lent.</translation>
    </message>
    <message>
      <source>Diagonal neighbours</source>
      <translation>Voisins en diagonale</translation>
    </message>
    <message>
      <source>The prior also joins pixels that touch at a corner, which makes it about 2.4 times as strong along a row or column. Turn it off for the plain prior over four neighbours.</source>
      <translation>L'a priori relie aussi les pixels qui se touchent par un coin, ce qui le rend environ 2,4 fois plus fort le long d'une ligne ou d'une colonne. Désactivez cette option pour l'a priori simple à quatre voisins.</translation>
    </message>
    <message>
      <source>Multi-feature cascade (MFSC-CRF)</source>
      <translation>Cascade de descripteurs (MFSC-CRF)</translation>
    </message>
    <message>
      <source>The CRF's pairwise weight is {ratio} times its unary weight.</source>
      <translation>Le poids par paires du CRF vaut {ratio} fois son poids unaire.</translation>
    </message>
    <message>
      <source>It rests on {edges} edges between training superpixels, of which {unlike} join unlike classes.</source>
      <translation>Il repose sur {edges} arêtes entre superpixels d'entraînement, dont {unlike} relient des classes différentes.</translation>
    </message>
    <message>
      <source>A factor on the smoothing that the CRF learns from the samples. 1 keeps it, and 0 switches the CRF off.</source>
      <translation>Un facteur appliqué au lissage que le CRF apprend des échantillons. 1 le conserve et 0 désactive le CRF.</translation>
    </message>
    <message>
      <source>Use colour</source>
      <translation>Utiliser la couleur</translation>
    </message>
    <message>
      <source>Describe superpixels by their band values.</source>
      <translation>Décrire les superpixels par leurs valeurs de bande.</translation>
    </message>
    <message>
      <source>Use texture (GLCM)</source>
      <translation>Utiliser la texture (GLCM)</translation>
    </message>
    <message>
      <source>Describe superpixels by eight co-occurrence measures.</source>
      <translation>Décrire les superpixels par huit mesures de cooccurrence.</translation>
    </message>
    <message>
      <source>Use structure (dense SIFT)</source>
      <translation>Utiliser la structure (SIFT dense)</translation>
    </message>
    <message>
      <source>Describe superpixels by the edges around them.</source>
      <translation>Décrire les superpixels par les contours qui les entourent.</translation>
    </message>
    <message>
      <source>Dictionary words</source>
      <translation>Mots du dictionnaire</translation>
    </message>
    <message>
      <source>How many typical patterns each descriptor's dictionary has.</source>
      <translation>Le nombre de motifs typiques du dictionnaire de chaque descripteur.</translation>
    </message>
    <message>
      <source>Dictionary samples</source>
      <translation>Échantillons du dictionnaire</translation>
    </message>
    <message>
      <source>From how many pixels each dictionary is learned.</source>
      <translation>Le nombre de pixels sur lesquels chaque dictionnaire est appris.</translation>
    </message>
    <message>
      <source>Texture grey levels</source>
      <translation>Niveaux de gris de la texture</translation>
    </message>
    <message>
      <source>The grey levels of the co-occurrence matrix.</source>
      <translation>Les niveaux de gris de la matrice de cooccurrence.</translation>
    </message>
    <message>
      <source>SIFT radii</source>
      <translation>Rayons de SIFT</translation>
    </message>
    <message>
      <source>The radii, in pixels, of the patches that SIFT describes.</source>
      <translation>Les rayons, en pixels, des fragments que décrit SIFT.</translation>
    </message>
    <message>
      <source>In-fold share</source>
      <translation>Part intra-pli</translation>
    </message>
    <message>
      <source>The last SVM learns from the descriptors' verdicts on polygons that they have not seen, mixed with this share of their verdicts on those that they have. 0 can lose rare classes, and 1 is overconfident.</source>
      <translation>La dernière SVM apprend des verdicts des descripteurs sur des polygones qu'ils n'ont pas vus, mêlés à cette part de leurs verdicts sur ceux qu'ils ont vus. 0 peut faire perdre des classes rares, et 1 rend trop confiant.</translation>
    </message>
    <message>
      <source>Least pairwise weight</source>
      <translation>Poids par paires minimal</translation>
    </message>
    <message>
      <source>A bound on the learned pairwise weight, as a multiple of the unary one.</source>
      <translation>Une borne du poids par paires appris, en multiple du poids unaire.</translation>
    </message>
    <message>
      <source>Largest pairwise weight</source>
      <translation>Poids par paires maximal</translation>
    </message>
    <message>
      <source>All three descriptors are switched off. Switch on at least one.</source>
      <translation>Les trois descripteurs sont désactivés. Activez-en au moins un.</translation>
    </message>
    <message>
      <source>SIFT_RADII is empty. Give at least one radius, or switch off USE_SIFT.</source>
      <translation>SIFT_RADII est vide. Indiquez au moins un rayon, ou désactivez USE_SIFT.</translation>
    </message>
    <message>
      <source>Semi-supervised topic model (ssMedLDA)</source>
      <translation>Modèle thématique semi-supervisé (ssMedLDA)</translation>
    </message>
    <message>
      <source>Cross-validation chose a prior variance of {variance}.</source>
      <translation>La validation croisée a retenu une variance a priori de {variance}.</translation>
    </message>
    <message>
      <source>Topics</source>
      <translation>Thèmes</translation>
    </message>
    <message>
      <source>How many typical colours the image is described with.</source>
      <translation>Le nombre de couleurs typiques qui décrivent l'image.</translation>
    </message>
    <message>
      <source>Dirichlet α (0 = 1 + 50 / topics)</source>
      <translation>α de Dirichlet (0 = 1 + 50 / thèmes)</translation>
    </message>
    <message>
      <source>The lower it is, the more a pixel prefers the topics of its neighbours. It counts in pixels.</source>
      <translation>Plus il est faible, plus un pixel préfère les thèmes de ses voisins. Il se compte en pixels.</translation>
    </message>
    <message>
      <source>Window size</source>
      <translation>Taille de la fenêtre</translation>
    </message>
    <message>
      <source>The side, in pixels, of the square that describes each pixel. An odd number.</source>
      <translation>Le côté, en pixels, du carré qui décrit chaque pixel. Un nombre impair.</translation>
    </message>
    <message>
      <source>Spatial decay</source>
      <translation>Décroissance spatiale</translation>
    </message>
    <message>
      <source>The distance, in pixels, at which a neighbour's weight falls to 37%.</source>
      <translation>La distance, en pixels, à laquelle le poids d'un voisin tombe à 37 %.</translation>
    </message>
    <message>
      <source>Spectral decay</source>
      <translation>Décroissance spectrale</translation>
    </message>
    <message>
      <source>The difference in colour at which a neighbour's weight falls to 37%, in standard deviations of the image.</source>
      <translation>La différence de couleur à laquelle le poids d'un voisin tombe à 37 %, en écarts types de l'image.</translation>
    </message>
    <message>
      <source>Regularisation c</source>
      <translation>Régularisation c</translation>
    </message>
    <message>
      <source>The weight of the labels against the topics' own fit.</source>
      <translation>Le poids des étiquettes face à l'ajustement propre des thèmes.</translation>
    </message>
    <message>
      <source>Margin l</source>
      <translation>Marge l</translation>
    </message>
    <message>
      <source>The score by which a training pixel should be right.</source>
      <translation>Le score avec lequel un pixel d'entraînement doit être bien classé.</translation>
    </message>
    <message>
      <source>Prior variances to try</source>
      <translation>Variances a priori à essayer</translation>
    </message>
    <message>
      <source>Cross-validation picks one of these variances for the class weights. Larger ones fit the samples closer.</source>
      <translation>La validation croisée choisit l'une de ces variances pour les poids des classes. Les plus grandes collent davantage aux échantillons.</translation>
    </message>
    <message>
      <source>Training sweeps</source>
      <translation>Balayages d'entraînement</translation>
    </message>
    <message>
      <source>Gibbs sweeps in training. The weights are averaged over the second half.</source>
      <translation>Les balayages de Gibbs de l'entraînement. Les poids sont moyennés sur la seconde moitié.</translation>
    </message>
    <message>
      <source>Mapping sweeps</source>
      <translation>Balayages de cartographie</translation>
    </message>
    <message>
      <source>Gibbs sweeps over each tile, whose results are averaged.</source>
      <translation>Les balayages de Gibbs sur chaque tuile, dont les résultats sont moyennés.</translation>
    </message>
    <message>
      <source>Start from random topics</source>
      <translation>Partir de thèmes aléatoires</translation>
    </message>
    <message>
      <source>Start as the paper does, in place of k-means. It then needs many more training sweeps.</source>
      <translation>Démarrer comme l'article, au lieu des k-moyennes. Il faut alors bien plus de balayages d'entraînement.</translation>
    </message>
    <message>
      <source>WINDOW must be an odd number, not {value}.</source>
      <translation>WINDOW doit être un nombre impair, et non {value}.</translation>
    </message>
    <message>
      <source>Object size and outline (topographic map + SVM)</source>
      <translation>Taille et contour des objets (carte topographique + SVM)</translation>
    </message>
    <message>
      <source>Cross-validation gave the shape features a weight of {weight}.</source>
      <translation>La validation croisée a donné aux descripteurs de forme un poids de {weight}.</translation>
    </message>
    <message>
      <source>Edge blur</source>
      <translation>Flou des contours</translation>
    </message>
    <message>
      <source>Nested outlines less than this many pixels apart count as one blurred edge, and their contrasts add up. It is the paper's λ.</source>
      <translation>Des contours emboîtés distants de moins de ce nombre de pixels comptent comme un seul bord flou, et leurs contrastes s'additionnent. C'est le λ de l'article.</translation>
    </message>
    <message>
      <source>Shape weights to try</source>
      <translation>Poids de forme à essayer</translation>
    </message>
    <message>
      <source>Cross-validation picks one of these weights for area and perimeter against the bands. 1 alone is the paper's method, and 0 alone uses only the bands.</source>
      <translation>La validation croisée choisit l'un de ces poids pour l'aire et le périmètre face aux bandes. 1 seul donne la méthode de l'article, et 0 seul n'utilise que les bandes.</translation>
    </message>
    <message>
      <source>Least contrast</source>
      <translation>Contraste minimal</translation>
    </message>
    <message>
      <source>A pixel whose shapes are all fainter than this counts as part of a large object. The unit is the image's mean gradient. In an image wider than the largest object, at least 1.5 is used.</source>
      <translation>Un pixel dont toutes les formes sont moins contrastées que cette valeur compte comme partie d'un grand objet. L'unité est le gradient moyen de l'image. Dans une image plus large que le plus grand objet, la valeur est d'au moins 1,5.</translation>
    </message>
    <message>
      <source>Running the pretrained network. What it finds is kept for the next time.</source>
      <translation>Calcul du réseau pré-entraîné. Son résultat est conservé pour la prochaine fois.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, does not start ({reason}). Run “Check setup” (vhr:checksetup).</source>
      <translation>Le Python du moteur, {path}, ne démarre pas ({reason}). Lancez « Vérifier l'installation » (vhr:checksetup).</translation>
    </message>
    <message>
      <source>The engine was stopped ({reason}), perhaps because the computer ran out of memory. Your drawing and your files are safe. Try again: that starts another. A lower TILE_SIZE or THREADS needs less memory.</source>
      <translation>Le moteur a été arrêté ({reason}), peut-être parce que l'ordinateur a manqué de mémoire. Votre dessin et vos fichiers sont intacts. Réessayez : cela en démarre un autre. Un TILE_SIZE ou THREADS plus bas demande moins de mémoire.</translation>
    </message>
    <message>
      <source>The engine crashed. Your drawing and your files are safe. Try again: that starts another. If it happens again, run “Check setup” (vhr:checksetup). Its last words were: {reason}</source>
      <translation>Le moteur a planté. Votre dessin et vos fichiers sont intacts. Réessayez : cela en démarre un autre. Si cela se reproduit, lancez « Vérifier l'installation » (vhr:checksetup). Son dernier message : {reason}</translation>
    </message>
    <message>
      <source>{before} and {after} do not overlap. Check that both cover the same place, and their CRSs.</source>
      <translation>{before} et {after} ne se recouvrent pas. Vérifiez qu'elles couvrent le même lieu, ainsi que leurs SCR.</translation>
    </message>
    <message>
      <source>{path} holds only nodata.</source>
      <translation>{path} ne contient que des pixels sans données.</translation>
    </message>
    <message>
      <source>The maps have no class in common. The earlier has {before}, and the later {after}. Give the same classes the same names in their styles.</source>
      <translation>Les cartes n'ont aucune classe en commun. L'antérieure a {before}, et la postérieure {after}. Donnez les mêmes noms aux mêmes classes dans leurs styles.</translation>
    </message>
    <message>
      <source>Classes without a name are matched by code. Check that a code means the same on both maps.</source>
      <translation>Les classes sans nom sont appariées par leur code. Vérifiez qu'un code a le même sens sur les deux cartes.</translation>
    </message>
    <message>
      <source>Only one of the maps has these classes, so they count as change wherever they are: {names}.</source>
      <translation>Une seule des cartes a ces classes, qui comptent donc comme changement partout où elles sont : {names}.</translation>
    </message>
    <message>
      <source>The maps have more than {limit} classes between them.</source>
      <translation>Les cartes ont plus de {limit} classes à elles deux.</translation>
    </message>
    <message>
      <source>The image {path} does not overlap the maps.</source>
      <translation>L'image {path} ne recouvre pas les cartes.</translation>
    </message>
    <message>
      <source>The two images have no data in common where the maps overlap.</source>
      <translation>Les deux images n'ont aucune donnée en commun là où les cartes se recouvrent.</translation>
    </message>
    <message>
      <source>The two images seem to be the same one, in which case no change can be found.</source>
      <translation>Les deux images semblent être la même, auquel cas aucun changement ne peut être trouvé.</translation>
    </message>
    <message>
      <source>Counted change is not an estimate: the errors of both maps are in it, and the steps that remove false change remove some real change too. For the true area with its interval, check the change map at random points with the panel's Check page, or vhr:sample and vhr:assess.</source>
      <translation>Le changement compté n'est pas une estimation : il contient les erreurs des deux cartes, et les étapes qui retirent le faux changement en retirent aussi du vrai. Pour la surface réelle et son intervalle, vérifiez la carte des changements en des points aléatoires avec la page Contrôler du panneau, ou avec vhr:sample et vhr:assess.</translation>
    </message>
    <message>
      <source>Shift of the later date, in pixels: {right} right, {down} down</source>
      <translation>Décalage de la date postérieure, en pixels : {right} à droite, {down} vers le bas</translation>
    </message>
    <message>
      <source>Looks the same on both images</source>
      <translation>Même aspect sur les deux images</translation>
    </message>
    <message>
      <source>Images not given</source>
      <translation>Images non fournies</translation>
    </message>
    <message>
      <source>The maps differ</source>
      <translation>Les cartes diffèrent</translation>
    </message>
    <message>
      <source>No shift found</source>
      <translation>Aucun décalage trouvé</translation>
    </message>
    <message>
      <source>Slivers along edges</source>
      <translation>Liserés le long des bords</translation>
    </message>
    <message>
      <source>Patches under the minimum area</source>
      <translation>Taches sous la surface minimale</translation>
    </message>
    <message>
      <source>Counted change</source>
      <translation>Changement compté</translation>
    </message>
    <message>
      <source>Share of the compared area</source>
      <translation>Part de la surface comparée</translation>
    </message>
    <message>
      <source>Mapped on both dates</source>
      <translation>Cartographié aux deux dates</translation>
    </message>
    <message>
      <source>Gain and loss</source>
      <translation>Gain et perte</translation>
    </message>
    <message>
      <source>Transitions</source>
      <translation>Transitions</translation>
    </message>
    <message>
      <source>What each step took away</source>
      <translation>Ce que chaque étape a retiré</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Avant</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Après</translation>
    </message>
    <message>
      <source>Loss</source>
      <translation>Perte</translation>
    </message>
    <message>
      <source>Gain</source>
      <translation>Gain</translation>
    </message>
    <message>
      <source>Net</source>
      <translation>Solde</translation>
    </message>
    <message>
      <source>From ↓ to →</source>
      <translation>De ↓ à →</translation>
    </message>
    <message>
      <source>Ground whose change was taken away keeps its earlier class, and is on the diagonal.</source>
      <translation>Le terrain dont le changement a été écarté garde sa classe antérieure et figure sur la diagonale.</translation>
    </message>
    <message>
      <source>The maps are not shifted as the images are. Check that each image goes with its own date.</source>
      <translation>Les cartes ne sont pas décalées comme les images. Vérifiez que chaque image correspond à sa date.</translation>
    </message>
    <message>
      <source>The dates seem to lie more than {limit} pixels apart, and were compared as they are. Raise MAXIMUM_SHIFT, or georeference one to the other.</source>
      <translation>Les dates semblent décalées de plus de {limit} pixels, et ont été comparées telles quelles. Augmentez MAXIMUM_SHIFT, ou géoréférencez l'une sur l'autre.</translation>
    </message>
    <message>
      <source>Unchanged</source>
      <translation>Inchangé</translation>
    </message>
    <message>
      <source>A map holds {limit} classes, so the rarest transitions share one.</source>
      <translation>Une carte contient {limit} classes, donc les transitions les plus rares en partagent une.</translation>
    </message>
    <message>
      <source>Other change</source>
      <translation>Autre changement</translation>
    </message>
    <message>
      <source>“{layer}” holds points or lines, but plots must be polygons. Buffer them first.</source>
      <translation>« {layer} » contient des points ou des lignes, mais les parcelles doivent être des polygones. Créez d'abord un tampon.</translation>
    </message>
    <message>
      <source>Plots without a usable polygon, whose figures are left empty: {count}.</source>
      <translation>Parcelles sans polygone utilisable, dont les chiffres restent vides : {count}.</translation>
    </message>
    <message>
      <source>No plot of “{layer}” lies on {path}. Check that both cover the same place.</source>
      <translation>Aucune parcelle de « {layer} » ne se trouve sur {path}. Vérifiez que les deux couvrent le même lieu.</translation>
    </message>
    <message>
      <source>The classes {codes} are all called “{name}”, and count as one.</source>
      <translation>Les classes {codes} s'appellent toutes « {name} » et comptent pour une seule.</translation>
    </message>
    <message>
      <source>{path} looks like a photo, not a class map. Classify it first or, if it is a map, name its classes in its style.</source>
      <translation>{path} ressemble à une photo, pas à une carte de classes. Classez-la d'abord ou, si c'est une carte, nommez ses classes dans son style.</translation>
    </message>
    <message>
      <source>The polygons have more than {limit} vertices, which is too many to simplify. Raise MINIMUM_AREA, or cut the map into parts.</source>
      <translation>Les polygones ont plus de {limit} sommets, trop pour être simplifiés. Augmentez MINIMUM_AREA, ou découpez la carte.</translation>
    </message>
    <message>
      <source>Simplifying kept {kept} of {count} vertices.</source>
      <translation>La simplification a gardé {kept} sommets sur {count}.</translation>
    </message>
    <message>
      <source>The labels have the shape {labels} but the image has {image}. Pass the image as (bands, rows, columns).</source>
      <translation>Les étiquettes ont la forme {labels} mais l'image {image}. Passez l'image sous la forme (bandes, lignes, colonnes).</translation>
    </message>
    <message>
      <source>ORDER must be an array of whole numbers with the labels' shape, {shape}.</source>
      <translation>ORDER doit être un tableau de nombres entiers de la forme des étiquettes, {shape}.</translation>
    </message>
    <message>
      <source>The model was trained with MATCH_EXPOSURE, which only apply_model repeats.</source>
      <translation>Le modèle a été entraîné avec MATCH_EXPOSURE, que seul apply_model reproduit.</translation>
    </message>
    <message>
      <source>Give exactly one reference: a vector layer with its class field, or a raster.</source>
      <translation>Indiquez une seule référence : une couche vecteur avec son champ de classe, ou un raster.</translation>
    </message>
    <message>
      <source>The map was trained on features of “{layer}”, so agreeing with them says nothing of its accuracy.</source>
      <translation>La carte a été entraînée sur des entités de « {layer} » : l'accord avec elles ne dit rien de sa précision.</translation>
    </message>
    <message>
      <source>Accuracy assessment</source>
      <translation>Évaluation de la précision</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its square metres are unknown. Assign one, or set MINIMUM_AREA to 0.</source>
      <translation>{path} n'a pas de SCR, ses mètres carrés sont donc inconnus. Attribuez-en un, ou mettez MINIMUM_AREA à 0.</translation>
    </message>
    <message>
      <source>{step}: {area}.</source>
      <translation>{step} : {area}.</translation>
    </message>
    <message>
      <source>BEFORE_IMAGE and AFTER_IMAGE must be two images, one of each date. Give both or neither.</source>
      <translation>BEFORE_IMAGE et AFTER_IMAGE doivent être deux images, une de chaque date. Donnez les deux ou aucune.</translation>
    </message>
    <message>
      <source>{path} is a map. Give the image that it was made from.</source>
      <translation>{path} est une carte. Donnez l'image dont elle est issue.</translation>
    </message>
    <message>
      <source>The images have different numbers of bands. Their first bands are taken to be the same colours.</source>
      <translation>Les images n'ont pas le même nombre de bandes. Leurs premières bandes sont supposées être les mêmes couleurs.</translation>
    </message>
    <message>
      <source>No method is chosen. Choose at least one.</source>
      <translation>Aucune méthode n'est choisie. Choisissez-en au moins une.</translation>
    </message>
    <message>
      <source>Every class has only one polygon, so nothing can be held out. Draw at least two of each.</source>
      <translation>Chaque classe n'a qu'un polygone : rien ne peut être mis de côté. Dessinez-en au moins deux par classe.</translation>
    </message>
    <message>
      <source>{method}, with pretrained features</source>
      <translation>{method}, avec descripteurs pré-entraînés</translation>
    </message>
    <message>
      <source>{method}: mean F1 {f1}%.</source>
      <translation>{method} : F1 moyen de {f1} %.</translation>
    </message>
    <message>
      <source>The best by mean F1 is: {method}.</source>
      <translation>Le meilleur selon le F1 moyen est : {method}.</translation>
    </message>
    <message>
      <source>It is a tie between: {methods}. The first has the highest mean F1, but its lead is within the noise of so few polygons.</source>
      <translation>Il y a égalité entre : {methods}. Le premier a le meilleur F1 moyen, mais son avance reste dans le bruit de si peu de polygones.</translation>
    </message>
    <message>
      <source>Pretrained features pay here: {gain} points of mean F1.</source>
      <translation>Les descripteurs pré-entraînés sont utiles ici : {gain} points de F1 moyen.</translation>
    </message>
    <message>
      <source>Pretrained features do harm here: {gain} points of mean F1.</source>
      <translation>Les descripteurs pré-entraînés nuisent ici : {gain} points de F1 moyen.</translation>
    </message>
    <message>
      <source>Pretrained features change mean F1 by {gain} points here, which is within the noise.</source>
      <translation>Les descripteurs pré-entraînés changent ici le F1 moyen de {gain} points, ce qui reste dans le bruit.</translation>
    </message>
    <message>
      <source>Comparison of classifiers</source>
      <translation>Comparaison des classifieurs</translation>
    </message>
    <message>
      <source>Every method was cross-validated by polygon, at its default settings, on the same {folds} folds. The figures are agreement on the drawn polygons, not the maps' accuracy.</source>
      <translation>Chaque méthode a subi une validation croisée par polygone, avec ses réglages par défaut, sur les mêmes {folds} plis. Les chiffres sont l'accord sur les polygones dessinés, non la précision des cartes.</translation>
    </message>
    <message>
      <source>{path} has no data under any plot of “{layer}”.</source>
      <translation>{path} n'a de données sous aucune parcelle de « {layer} ».</translation>
    </message>
    <message>
      <source>A shapefile cuts text at {limit} bytes. Prefer a GeoPackage.</source>
      <translation>Un shapefile coupe le texte à {limit} octets. Préférez un GeoPackage.</translation>
    </message>
    <message>
      <source>These fields are named so that they fit the format and stay distinct: {names}.</source>
      <translation>Ces champs sont nommés ainsi pour tenir dans le format et rester distincts : {names}.</translation>
    </message>
    <message>
      <source>The plots already have fields of these names, which keep their old values. The new figures are in: {names}.</source>
      <translation>Les parcelles ont déjà des champs de ces noms, qui gardent leurs anciennes valeurs. Les nouveaux chiffres sont dans : {names}.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so only the percentages are filled in.</source>
      <translation>{path} n'a pas de SCR, donc seuls les pourcentages sont remplis.</translation>
    </message>
    <message>
      <source>Plots off the map or on its nodata, whose percentages are left empty: {count}.</source>
      <translation>Parcelles hors de la carte ou là où elle n'a pas de données, dont les pourcentages restent vides : {count}.</translation>
    </message>
    <message>
      <source>Plots that are only partly mapped, whose percentages are of that part: {count}.</source>
      <translation>Parcelles cartographiées en partie seulement, dont les pourcentages portent sur cette partie : {count}.</translation>
    </message>
    <message>
      <source>Nothing has been trained yet. Call train first.</source>
      <translation>Rien n'a encore été entraîné. Appelez d'abord train.</translation>
    </message>
    <message>
      <source>A preview has at most {limit} million pixels. Choose a smaller window, or write the whole map to a file.</source>
      <translation>Un aperçu compte au plus {limit} millions de pixels. Choisissez une fenêtre plus petite, ou écrivez toute la carte dans un fichier.</translation>
    </message>
    <message>
      <source>A mosaic is a virtual raster. End the name of {path} with .vrt.</source>
      <translation>Une mosaïque est un raster virtuel. Terminez le nom de {path} par .vrt.</translation>
    </message>
    <message>
      <source>There is no georeferenced raster among the tiles. Choose another folder, or other layers.</source>
      <translation>Il n'y a aucun raster géoréférencé parmi les dalles. Choisissez un autre dossier, ou d'autres couches.</translation>
    </message>
    <message>
      <source>Of the nodata that is set in QGIS for {path}, a mosaic keeps one value only.</source>
      <translation>Des valeurs sans données fixées dans QGIS pour {path}, une mosaïque n'en garde qu'une.</translation>
    </message>
    <message>
      <source>A mosaic has at most {limit} tiles. Choose those of the area that you need.</source>
      <translation>Une mosaïque compte au plus {limit} dalles. Choisissez celles de la zone voulue.</translation>
    </message>
    <message>
      <source>a file that cannot be read as a raster</source>
      <translation>un fichier illisible comme raster</translation>
    </message>
    <message>
      <source>no georeferencing</source>
      <translation>absence de géoréférencement</translation>
    </message>
    <message>
      <source>complex values, or bands of unlike types</source>
      <translation>des valeurs complexes, ou des bandes de types différents</translation>
    </message>
    <message>
      <source>an address with a key in it, which is not written to a file</source>
      <translation>une adresse contenant une clé, qui n'est pas écrite dans un fichier</translation>
    </message>
    <message>
      <source>Virtual rasters in the folder are not used: {names}.</source>
      <translation>Les rasters virtuels du dossier ne sont pas utilisés : {names}.</translation>
    </message>
    <message>
      <source>Left out for {reason}: {names}.</source>
      <translation>Écarté pour {reason} : {names}.</translation>
    </message>
    <message>
      <source>Tiles: {count}. The mosaic has {width} × {height} pixels.</source>
      <translation>Dalles : {count}. La mosaïque compte {width} × {height} pixels.</translation>
    </message>
    <message>
      <source>The tiles have no overviews, so QGIS draws them slowly from afar. Zoom in, or build overviews.</source>
      <translation>Les dalles n'ont pas d'aperçus, donc QGIS les dessine lentement de loin. Zoomez, ou construisez des aperçus.</translation>
    </message>
    <message>
      <source>Moved by up to half a pixel onto the others' grid: {names}.</source>
      <translation>Déplacé d'au plus un demi-pixel sur la grille des autres : {names}.</translation>
    </message>
    <message>
      <source>These tiles lie beneath others, perhaps of another date: {names}.</source>
      <translation>Ces dalles sont recouvertes par d'autres, peut-être d'une autre date : {names}.</translation>
    </message>
    <message>
      <source>{path} looks like a photo. If it is one, classify it first.</source>
      <translation>{path} ressemble à une photo. Si c'en est une, classez-la d'abord.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its metres are unknown. Assign one, or set SIMPLIFY to 0.</source>
      <translation>{path} n'a pas de SCR, donc ses mètres sont inconnus. Attribuez-en un, ou mettez SIMPLIFY à 0.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so area_m2 is left empty.</source>
      <translation>{path} n'a pas de SCR, area_m2 reste donc vide.</translation>
    </message>
    <message>
      <source>Polygons under the minimum area, kept because no larger one touches them: {count}.</source>
      <translation>Polygones sous la surface minimale, gardés car aucun plus grand ne les touche : {count}.</translation>
    </message>
    <message>
      <source>The map has no class {names}. Its classes are: {known}.</source>
      <translation>La carte n'a pas de classe {names}. Ses classes sont : {known}.</translation>
    </message>
    <message>
      <source>The map has {classes} classes, so COUNT must be at least {least}.</source>
      <translation>La carte a {classes} classes, COUNT doit donc valoir au moins {least}.</translation>
    </message>
    <message>
      <source>Points by class: {counts}.</source>
      <translation>Points par classe : {counts}.</translation>
    </message>
    <message>
      <source>If the map is about 85% right, expect a margin of ± {margin} points at 95% confidence.</source>
      <translation>Si la carte est juste à environ 85 %, attendez-vous à une marge de ± {margin} points, à 95 % de confiance.</translation>
    </message>
    <message>
      <source>{path} holds points that are labelled already. Choose another name.</source>
      <translation>{path} contient des points déjà étiquetés. Choisissez un autre nom.</translation>
    </message>
    <message>
      <source>There are more regions than a raster can number. Make the regions larger.</source>
      <translation>Il y a plus de régions qu'un raster ne peut en numéroter. Agrandissez les régions.</translation>
    </message>
    <message>
      <source>The input's {count} bands are read as class probabilities.</source>
      <translation>Les {count} bandes de l'entrée sont lues comme des probabilités de classe.</translation>
    </message>
    <message>
      <source>{path} has more bands than the limit of {limit} classes.</source>
      <translation>{path} a plus de bandes que la limite de {limit} classes.</translation>
    </message>
    <message>
      <source>{path} has negative values, so its bands are not probabilities.</source>
      <translation>{path} a des valeurs négatives : ses bandes ne sont donc pas des probabilités.</translation>
    </message>
    <message>
      <source>The guide image has no data where the map lies. Check that both cover the same place.</source>
      <translation>L'image guide n'a pas de données à l'emplacement de la carte. Vérifiez que les deux couvrent le même lieu.</translation>
    </message>
    <message>
      <source>Choose at least one kind of feature among: {known}.</source>
      <translation>Choisissez au moins un type de descripteur parmi : {known}.</translation>
    </message>
    <message>
      <source>How strongly neighbouring pixels are drawn to one class, except across edges in the image. Raise it if the map is speckled, lower it if small objects vanish. It has no unit.</source>
      <translation>La force avec laquelle les pixels voisins sont attirés vers une même classe, sauf de part et d'autre des contours de l'image. Augmentez-le si la carte est bruitée, réduisez-le si de petits objets disparaissent. Il est sans unité.</translation>
    </message>
    <message>
      <source>There is no setting called {name}. The settings are: {known}.</source>
      <translation>Il n'y a pas de réglage nommé {name}. Les réglages sont : {known}.</translation>
    </message>
    <message>
      <source>Smooth less where classes lie close together</source>
      <translation>Moins lisser quand les classes sont proches</translation>
    </message>
    <message>
      <source>Samples of different classes that lie only a few pixels apart show that objects are small, and the smoothing is then reduced in proportion. Turn it off to use the value exactly as given.</source>
      <translation>Des échantillons de classes différentes distants de quelques pixels seulement indiquent de petits objets, et le lissage est alors réduit en proportion. Désactivez-le pour utiliser la valeur telle quelle.</translation>
    </message>
    <message>
      <source>{name} must be a number from {lowest} to {highest}, not {value}.</source>
      <translation>{name} doit être un nombre de {lowest} à {highest}, et non {value}.</translation>
    </message>
    <message>
      <source>{name} must be a whole number, not {value}.</source>
      <translation>{name} doit être un nombre entier, et non {value}.</translation>
    </message>
    <message>
      <source>{name} must be at most {limit} numbers separated by commas, not “{value}”.</source>
      <translation>{name} doit contenir au plus {limit} nombres séparés par des virgules, et non « {value} ».</translation>
    </message>
    <message>
      <source>Attribute profiles</source>
      <translation>Profils d'attributs</translation>
    </message>
    <message>
      <source>Shape area and perimeter</source>
      <translation>Aire et périmètre des formes</translation>
    </message>
    <message>
      <source>Co-occurrence texture (GLCM)</source>
      <translation>Texture de cooccurrence (GLCM)</translation>
    </message>
    <message>
      <source>Multiscale colour and texture</source>
      <translation>Couleur et texture multi-échelles</translation>
    </message>
    <message>
      <source>SLIC for even superpixels, mean shift for whole objects.</source>
      <translation>SLIC pour des superpixels réguliers, mean shift pour des objets entiers.</translation>
    </message>
    <message>
      <source>SLIC</source>
      <translation>SLIC</translation>
    </message>
    <message>
      <source>Mean shift</source>
      <translation>Mean shift</translation>
    </message>
    <message>
      <source>SLIC compactness</source>
      <translation>Compacité de SLIC</translation>
    </message>
    <message>
      <source>The difference in colour, in standard deviations of the image, that counts as much as one spacing of distance. Raise it for squarer superpixels.</source>
      <translation>La différence de couleur, en écarts types de l'image, qui compte autant qu'une distance d'un espacement. Augmentez-la pour des superpixels plus carrés.</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Bandes</translation>
    </message>
    <message>
      <source>The bands to use. If empty: all but a transparency band, or those that a saved model was trained on.</source>
      <translation>Les bandes à utiliser. Si vide : toutes sauf la bande de transparence, ou celles sur lesquelles le modèle enregistré a été entraîné.</translation>
    </message>
    <message>
      <source>Leave out a flat border</source>
      <translation>Exclure une bordure uniforme</translation>
    </message>
    <message>
      <source>Read fill round the image that is not tagged as nodata, such as a mosaic's black collar, as nodata.</source>
      <translation>Lit comme sans données le remplissage non déclaré autour de l'image, tel le pourtour noir d'une mosaïque.</translation>
    </message>
    <message>
      <source>More bands</source>
      <translation>Autres bandes</translation>
    </message>
    <message>
      <source>Rasters of further bands, such as near-infrared, on any grid and in any CRS.</source>
      <translation>Des rasters d'autres bandes, comme le proche infrarouge, sur toute grille et dans tout SCR.</translation>
    </message>
    <message>
      <source>Height model</source>
      <translation>Modèle de hauteur</translation>
    </message>
    <message>
      <source>A surface or canopy model in metres, on any grid. Its gaps leave no holes in the map.</source>
      <translation>Un modèle de surface ou de canopée en mètres, sur toute grille. Ses lacunes ne laissent pas de trous dans la carte.</translation>
    </message>
    <message>
      <source>Terrain model</source>
      <translation>Modèle de terrain</translation>
    </message>
    <message>
      <source>Subtracted from the height model. Without it, height is measured from the lowest ground nearby.</source>
      <translation>Soustrait du modèle de hauteur. Sans lui, la hauteur est mesurée depuis le sol le plus bas aux alentours.</translation>
    </message>
    <message>
      <source>Match exposure</source>
      <translation>Égaliser l'exposition</translation>
    </message>
    <message>
      <source>Even out the brightness of images taken in unlike light. It can harm where their ground differs. A model that was trained with it always uses it.</source>
      <translation>Égalise la luminosité d'images prises sous des lumières différentes. Peut nuire si leur terrain diffère. Un modèle entraîné ainsi l'utilise toujours.</translation>
    </message>
    <message>
      <source>Pixel size in metres (0 = the image's)</source>
      <translation>Taille du pixel en mètres (0 = celle de l'image)</translation>
    </message>
    <message>
      <source>Work, and write the map, at this size. Twice the size leaves a quarter of the pixels to work on. A model that was trained with one uses it by default.</source>
      <translation>Travaille, et écrit la carte, à cette taille. Une taille double laisse le quart des pixels à traiter. Un modèle entraîné avec une taille l'utilise par défaut.</translation>
    </message>
    <message>
      <source>GROUND is subtracted from HEIGHT, which is missing. Give the surface model as HEIGHT.</source>
      <translation>GROUND est soustrait de HEIGHT, qui manque. Indiquez le modèle de surface dans HEIGHT.</translation>
    </message>
    <message>
      <source>More training images</source>
      <translation>Autres images d'entraînement</translation>
    </message>
    <message>
      <source>Other images with the same bands on which training features lie. One model learns from them all.</source>
      <translation>D'autres images aux mêmes bandes, sur lesquelles se trouvent des entités d'entraînement. Un seul modèle apprend de toutes.</translation>
    </message>
    <message>
      <source>Area to map</source>
      <translation>Zone à cartographier</translation>
    </message>
    <message>
      <source>Map only inside these polygons, or where this raster is not 0; the rest becomes nodata. Training features outside it are still used.</source>
      <translation>Ne cartographier qu'à l'intérieur de ces polygones, ou là où ce raster ne vaut pas 0 ; le reste est sans données. Les entités d'entraînement situées en dehors servent quand même.</translation>
    </message>
    <message>
      <source>Crop to the area to map</source>
      <translation>Rogner à la zone à cartographier</translation>
    </message>
    <message>
      <source>Write only the part of the image's grid that holds the area, so that time and size go with that part.</source>
      <translation>N'écrit que la partie de la grille de l'image qui contient la zone, pour que la durée et la taille dépendent de cette partie.</translation>
    </message>
    <message>
      <source>Fixes</source>
      <translation>Retouches</translation>
    </message>
    <message>
      <source>Features that give their pixels a class on the finished map, and teach nothing. Their class is a code or a name, in a field named like the class field, or else “code”, “class” or “name”.</source>
      <translation>Entités qui donnent une classe à leurs pixels sur la carte finie, sans rien enseigner. Leur classe est un code ou un nom, dans un champ nommé comme le champ de classe, ou sinon « code », « class » ou « name ».</translation>
    </message>
    <message>
      <source>Threads (0 = all cores)</source>
      <translation>Fils d'exécution (0 = tous les cœurs)</translation>
    </message>
    <message>
      <source>How many tiles are worked on at once. It is lowered to fit the cores and the free memory.</source>
      <translation>Le nombre de tuiles traitées à la fois. Il est réduit selon les cœurs et la mémoire libre.</translation>
    </message>
    <message>
      <source>Tile size (0 = automatic)</source>
      <translation>Taille des tuiles (0 = automatique)</translation>
    </message>
    <message>
      <source>The side of a tile in pixels, rounded up to a multiple of 16. Smaller tiles need less memory.</source>
      <translation>Le côté d'une tuile en pixels, arrondi au multiple de 16 supérieur. Des tuiles plus petites demandent moins de mémoire.</translation>
    </message>
    <message>
      <source>The same seed gives the same map, on any number of threads.</source>
      <translation>La même graine donne la même carte, quel que soit le nombre de fils d'exécution.</translation>
    </message>
    <message>
      <source>{name} takes at most {limit} rasters. Join them in a virtual raster.</source>
      <translation>{name} accepte au plus {limit} rasters. Réunissez-les dans un raster virtuel.</translation>
    </message>
    <message>
      <source>As published</source>
      <translation>Tel que publié</translation>
    </message>
    <message>
      <source>Give every setting that is left at its default the paper's value, or the nearest that is possible. The log lists them. It is often slower and less accurate.</source>
      <translation>Donne à chaque réglage laissé par défaut la valeur de l'article, ou la plus proche possible. Le journal en donne la liste. C'est souvent plus lent et moins précis.</translation>
    </message>
    <message>
      <source>Largest object</source>
      <translation>Plus grand objet</translation>
    </message>
    <message>
      <source>Shapes are measured up to this width in pixels; wider ones just count as large. Raise it for very fine images, at some cost in time.</source>
      <translation>Les formes sont mesurées jusqu'à cette largeur en pixels ; les plus larges comptent simplement comme grandes. Augmentez-la pour des images très fines, au prix d'un peu de temps.</translation>
    </message>
    <message>
      <source>Most bands for shapes</source>
      <translation>Nombre maximal de bandes pour les formes</translation>
    </message>
    <message>
      <source>Shapes are found in each band. An image with more bands than this is first reduced to this many principal components.</source>
      <translation>Les formes sont cherchées dans chaque bande. Une image qui a plus de bandes est d'abord réduite à ce nombre de composantes principales.</translation>
    </message>
    <message>
      <source>Mean-shift spatial radius</source>
      <translation>Rayon spatial du mean shift</translation>
    </message>
    <message>
      <source>How far, in pixels, mean shift looks around each pixel.</source>
      <translation>La distance, en pixels, à laquelle le mean shift regarde autour de chaque pixel.</translation>
    </message>
    <message>
      <source>Mean-shift colour radius</source>
      <translation>Rayon de couleur du mean shift</translation>
    </message>
    <message>
      <source>Colours closer than this, in standard deviations of the image, flow together. Raise it for larger regions.</source>
      <translation>Les couleurs plus proches que cette valeur, en écarts types de l'image, se rejoignent. Augmentez-la pour des régions plus grandes.</translation>
    </message>
    <message>
      <source>Smallest region</source>
      <translation>Plus petite région</translation>
    </message>
    <message>
      <source>Mean-shift regions of fewer pixels than this join their most similar neighbour.</source>
      <translation>Les régions du mean shift qui ont moins de pixels rejoignent leur voisine la plus semblable.</translation>
    </message>
    <message>
      <source>Largest region</source>
      <translation>Plus grande région</translation>
    </message>
    <message>
      <source>Mean-shift regions are divided so that none is much wider than this, in pixels, even if that leaves one under the smallest size.</source>
      <translation>Les régions du mean shift sont divisées pour qu'aucune ne dépasse de beaucoup cette largeur, en pixels, même si l'une d'elles reste alors sous la taille minimale.</translation>
    </message>
    <message>
      <source>Most bands</source>
      <translation>Nombre maximal de bandes</translation>
    </message>
    <message>
      <source>An image with more bands than this is first reduced to this many principal components.</source>
      <translation>Une image qui a plus de bandes est d'abord réduite à ce nombre de composantes principales.</translation>
    </message>
    <message>
      <source>The typical width of a superpixel, in pixels.</source>
      <translation>La largeur typique d'un superpixel, en pixels.</translation>
    </message>
    <message>
      <source>Texture window radius</source>
      <translation>Rayon de la fenêtre de texture</translation>
    </message>
    <message>
      <source>Co-occurrence texture is measured in a square that reaches this many pixels from its centre.</source>
      <translation>La texture de cooccurrence est mesurée dans un carré qui s'étend de ce nombre de pixels depuis son centre.</translation>
    </message>
    <message>
      <source>Samples per class</source>
      <translation>Échantillons par classe</translation>
    </message>
    <message>
      <source>The most training samples taken from each class, spread over its features. More is slower.</source>
      <translation>Le nombre maximal d'échantillons d'entraînement pris dans chaque classe, répartis sur ses entités. Plus il y en a, plus c'est lent.</translation>
    </message>
    <message>
      <source>Python {version}, interpreter {path}, on {system}.</source>
      <translation>Python {version}, interpréteur {path}, sur {system}.</translation>
    </message>
    <message>
      <source>That environment is yours, so nothing is installed in it. Add what it lacks, or remove VHR_ENGINE.</source>
      <translation>Cet environnement est le vôtre : rien n'y est donc installé. Ajoutez ce qui lui manque, ou supprimez VHR_ENGINE.</translation>
    </message>
    <message>
      <source>VHR Land Cover is ready.</source>
      <translation>VHR Land Cover est prêt.</translation>
    </message>
    <message>
      <source>VHR_ENGINE names an environment of yours. It will be checked, and nothing will be downloaded.</source>
      <translation>VHR_ENGINE désigne un de vos environnements. Il sera vérifié, et rien ne sera téléchargé.</translation>
    </message>
    <message>
      <source>VHR Land Cover needs some Python packages: about {wheels} MB to download, into your QGIS profile. If this QGIS turns out unable to use them, a private engine is downloaded instead: about {megabytes} MB more.</source>
      <translation>VHR Land Cover a besoin de quelques paquets Python : environ {wheels} Mo à télécharger, dans votre profil QGIS. Si ce QGIS s'avère incapable de les utiliser, un moteur privé est téléchargé à la place : environ {megabytes} Mo de plus.</translation>
    </message>
    <message>
      <source>VHR Land Cover needs a private engine: a Python of its own, from conda-forge. It is about {megabytes} MB to download, and takes about {disk} MB in {path}.</source>
      <translation>VHR Land Cover a besoin d'un moteur privé : un Python à part, issu de conda-forge. Cela fait environ {megabytes} Mo à télécharger, et occupe environ {disk} Mo dans {path}.</translation>
    </message>
    <message>
      <source>Pretrained network {name}: found in {path}.</source>
      <translation>Réseau pré-entraîné {name} : trouvé dans {path}.</translation>
    </message>
    <message>
      <source>Pretrained network {name}: not downloaded, and only needed for pretrained features (WEIGHTS=true, {megabytes} MB).</source>
      <translation>Réseau pré-entraîné {name} : non téléchargé, et utile seulement aux caractéristiques pré-entraînées (WEIGHTS=true, {megabytes} Mo).</translation>
    </message>
    <message>
      <source>Private packages folder: {path}</source>
      <translation>Dossier privé des paquets : {path}</translation>
    </message>
    <message>
      <source>QGIS's own Python serves. To use the private engine, set the variable VHR_ENGINE to “private”.</source>
      <translation>Le Python de QGIS convient. Pour utiliser le moteur privé, donnez à la variable VHR_ENGINE la valeur « private ».</translation>
    </message>
    <message>
      <source>VHR_ENGINE is “qgis”, but QGIS's own Python cannot serve. {cause}</source>
      <translation>VHR_ENGINE vaut « qgis », mais le Python de QGIS ne convient pas. {cause}</translation>
    </message>
    <message>
      <source>QGIS's own Python cannot serve. {cause}</source>
      <translation>Le Python de QGIS ne convient pas. {cause}</translation>
    </message>
    <message>
      <source>Run this again with “Install what is missing” (INSTALL=true) to repair the engine.</source>
      <translation>Relancez avec « Installer ce qui manque » (INSTALL=true) pour réparer le moteur.</translation>
    </message>
    <message>
      <source>The work is done in the engine {path}.</source>
      <translation>Le travail se fait dans le moteur {path}.</translation>
    </message>
    <message>
      <source>It has no Python program in {path}, which is needed to check packages.</source>
      <translation>Il n'a pas de programme Python dans {path}, nécessaire pour vérifier les paquets.</translation>
    </message>
    <message>
      <source>VHR_ENGINE is “{choice}”, where there is no Python. Set it to a Python program, the folder of an environment, “private” or “qgis”, or remove it.</source>
      <translation>VHR_ENGINE vaut « {choice} », où il n'y a pas de Python. Indiquez un programme Python, le dossier d'un environnement, « private » ou « qgis », ou supprimez la variable.</translation>
    </message>
    <message>
      <source>macOS may not let this application run the code that the plugin compiles.</source>
      <translation>macOS risque d'empêcher cette application d'exécuter le code que l'extension compile.</translation>
    </message>
    <message>
      <source>Making a private engine in {path}: about {megabytes} MB to download.</source>
      <translation>Création d'un moteur privé dans {path} : environ {megabytes} Mo à télécharger.</translation>
    </message>
    <message>
      <source>PyMaxflow could not be installed. Everything works without it, but graph cuts are slower.</source>
      <translation>PyMaxflow n'a pas pu être installé. Tout fonctionne sans lui, mais les coupes de graphe sont plus lentes.</translation>
    </message>
    <message>
      <source>There is no private engine in {path}.</source>
      <translation>Il n'y a pas de moteur privé dans {path}.</translation>
    </message>
    <message>
      <source>Some of the engine's files are in use. Close QGIS, and delete {path}.</source>
      <translation>Certains fichiers du moteur sont en cours d'utilisation. Fermez QGIS et supprimez {path}.</translation>
    </message>
    <message>
      <source>The private engine was removed.</source>
      <translation>Le moteur privé a été supprimé.</translation>
    </message>
    <message>
      <source>Reading the list of packages of {channel}.</source>
      <translation>Lecture de la liste des paquets de {channel}.</translation>
    </message>
    <message>
      <source>Downloading {count} packages: {megabytes} MB.</source>
      <translation>Téléchargement de {count} paquets : {megabytes} Mo.</translation>
    </message>
    <message>
      <source>Unpacking.</source>
      <translation>Décompression.</translation>
    </message>
    <message>
      <source>Trying the engine.</source>
      <translation>Essai du moteur.</translation>
    </message>
    <message>
      <source>Nothing was installed: the new engine cannot use {package} ({reason}).</source>
      <translation>Rien n'a été installé : le nouveau moteur ne peut pas utiliser {package} ({reason}).</translation>
    </message>
    <message>
      <source>The mirror “{mirror}” is neither a folder nor an address that begins with https://. Give the place that holds the folder “noarch” of its copy of conda-forge.</source>
      <translation>Le miroir « {mirror} » n'est ni un dossier ni une adresse commençant par https://. Indiquez l'endroit qui contient le dossier « noarch » de sa copie de conda-forge.</translation>
    </message>
    <message>
      <source>Name a folder with a short path of plain letters in the variable VHR_DATA_FOLDER.</source>
      <translation>Indiquez dans la variable VHR_DATA_FOLDER un dossier au chemin court, sans lettres spéciales.</translation>
    </message>
    <message>
      <source>Check the network, QGIS's proxy and the mirror (MIRROR), if you have named one.</source>
      <translation>Vérifiez le réseau, le proxy de QGIS et le miroir (MIRROR), si vous en avez indiqué un.</translation>
    </message>
    <message>
      <source>The engine could not be made, and nothing was kept: {reason}

{remedy}</source>
      <translation>Le moteur n'a pas pu être créé, et rien n'a été conservé : {reason}

{remedy}</translation>
    </message>
    <message>
      <source>{package} {version}: found.</source>
      <translation>{package} {version} : trouvé.</translation>
    </message>
    <message>
      <source>{package}: not available, and only needed for clusters ({reason}).</source>
      <translation>{package} : indisponible, et seulement utile pour les grappes ({reason}).</translation>
    </message>
    <message>
      <source>{package}: crashed in a trial ({reason}).</source>
      <translation>{package} : a planté lors d'un essai ({reason}).</translation>
    </message>
    <message>
      <source>{package}: cannot be imported ({reason}).</source>
      <translation>{package} : import impossible ({reason}).</translation>
    </message>
    <message>
      <source>{package} {version}: too old; {least} or later is needed.</source>
      <translation>{package} {version} : trop ancien ; il faut la version {least} ou une plus récente.</translation>
    </message>
    <message>
      <source>It has no pip.</source>
      <translation>Il n'a pas pip.</translation>
    </message>
    <message>
      <source>No releases of {packages} suit its Python {version} on {machine} with {pins}.</source>
      <translation>Aucune version de {packages} ne convient à son Python {version} sur {machine} avec {pins}.</translation>
    </message>
    <message>
      <source>A fresh {package} crashed in a trial ({reason}).</source>
      <translation>Un {package} fraîchement installé a planté lors d'un essai ({reason}).</translation>
    </message>
    <message>
      <source>A fresh {package} cannot be imported ({reason}).</source>
      <translation>Un {package} fraîchement installé ne peut pas être importé ({reason}).</translation>
    </message>
    <message>
      <source>Nothing was installed: {reason}

With a network connection, run these commands in a terminal (on Windows, the OSGeo4W Shell), then restart QGIS. Skip the first if you have pip.
{commands}</source>
      <translation>Rien n'a été installé : {reason}

Avec une connexion réseau, exécutez ces commandes dans un terminal (sous Windows, OSGeo4W Shell), puis redémarrez QGIS. Sautez la première si vous avez pip.
{commands}</translation>
    </message>
    <message>
      <source>Downloading the installer micromamba from its makers: about {megabytes} MB.</source>
      <translation>Téléchargement de l'installateur micromamba chez ses auteurs : environ {megabytes} Mo.</translation>
    </message>
    <message>
      <source>Nothing was installed: the micromamba that arrived does not have the SHA-256 of its makers' release, and was not run. A proxy or a network's login page may have replaced it.</source>
      <translation>Rien n'a été installé : le micromamba reçu n'a pas le SHA-256 de la version de ses auteurs, et n'a pas été exécuté. Un proxy ou la page de connexion d'un réseau l'a peut-être remplacé.</translation>
    </message>
    <message>
      <source>Nothing was installed: the installer micromamba could not be downloaded ({reason}). Check the network and QGIS's proxy, or install micromamba yourself and name it in the variable MAMBA_EXE.</source>
      <translation>Rien n'a été installé : l'installateur micromamba n'a pas pu être téléchargé ({reason}). Vérifiez le réseau et le proxy de QGIS, ou installez vous-même micromamba et indiquez-le dans la variable MAMBA_EXE.</translation>
    </message>
    <message>
      <source>Run this again with “Install what is missing” (INSTALL=true), or run these commands:
{commands}</source>
      <translation>Relancez avec « Installer ce qui manque » (INSTALL=true), ou exécutez ces commandes :
{commands}</translation>
    </message>
    <message>
      <source>Restart QGIS to finish the installation.</source>
      <translation>Redémarrez QGIS pour terminer l'installation.</translation>
    </message>
    <message>
      <source>Installing {packages}. This can take a few minutes.</source>
      <translation>Installation de {packages}. Cela peut prendre quelques minutes.</translation>
    </message>
    <message>
      <source>The private engine is not installed. Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true) to download it: about {megabytes} MB.</source>
      <translation>Le moteur privé n'est pas installé. Lancez « Vérifier l'installation » (vhr:checksetup) avec « Installer ce qui manque » (INSTALL=true) pour le télécharger : environ {megabytes} Mo.</translation>
    </message>
    <message>
      <source>QGIS's own Python cannot run VHR Land Cover. {cause} Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true) to download a private engine: about {megabytes} MB.</source>
      <translation>Le Python de QGIS ne peut pas exécuter VHR Land Cover. {cause} Lancez « Vérifier l'installation » (vhr:checksetup) avec « Installer ce qui manque » (INSTALL=true) pour télécharger un moteur privé : environ {megabytes} Mo.</translation>
    </message>
    <message>
      <source>The Python package {package} crashed in a trial ({reason}). Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>Le paquet Python {package} a planté lors d'un essai ({reason}). Lancez « Vérifier l'installation » (vhr:checksetup) avec « Installer ce qui manque » (INSTALL=true).</translation>
    </message>
    <message>
      <source>The system does not let it run the code that {package} compiles.</source>
      <translation>Le système ne le laisse pas exécuter le code que compile {package}.</translation>
    </message>
    <message>
      <source>macOS does not let it load {package}, which QGIS's makers have not signed.</source>
      <translation>macOS ne le laisse pas charger {package}, que les auteurs de QGIS n'ont pas signé.</translation>
    </message>
    <message>
      <source>It comes with {package} {version}, and {least} or later is needed.</source>
      <translation>Il est fourni avec {package} {version}, et il faut la version {least} ou une plus récente.</translation>
    </message>
    <message>
      <source>The Python package {package} is version {version}, and {least} or later is needed. Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>Le paquet Python {package} est en version {version}, et il faut la version {least} ou une plus récente. Lancez « Vérifier l'installation » (vhr:checksetup) avec « Installer ce qui manque » (INSTALL=true).</translation>
    </message>
    <message>
      <source>The Python package {package} cannot be imported ({reason}). Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>Le paquet Python {package} ne peut pas être importé ({reason}). Lancez « Vérifier l'installation » (vhr:checksetup) avec « Installer ce qui manque » (INSTALL=true).</translation>
    </message>
    <message>
      <source>Its own {package} cannot be imported ({reason}).</source>
      <translation>Son propre {package} ne peut pas être importé ({reason}).</translation>
    </message>
    <message>
      <source>Its Python program does not start ({reason}).</source>
      <translation>Son programme Python ne démarre pas ({reason}).</translation>
    </message>
    <message>
      <source>The weights of the pretrained network {name} ({megabytes} MB) are missing or damaged in {path}. In QGIS, run “Check setup” with “Download the pretrained network”. In a terminal, run “qgis_process run vhr:checksetup -- WEIGHTS=true”. In Python, call vhr_landcover.download_weights().</source>
      <translation>Les poids du réseau pré-entraîné {name} ({megabytes} Mo) sont absents ou endommagés dans {path}. Dans QGIS, lancez « Vérifier l'installation » avec « Télécharger le réseau pré-entraîné ». Dans un terminal, lancez « qgis_process run vhr:checksetup -- WEIGHTS=true ». En Python, appelez vhr_landcover.download_weights().</translation>
    </message>
    <message>
      <source>There is no {file} in {path}. Choose the folder that holds that file of {name}.</source>
      <translation>Il n'y a pas de {file} dans {path}. Choisissez le dossier qui contient ce fichier de {name}.</translation>
    </message>
    <message>
      <source>Downloading {name} from Hugging Face: {megabytes} MB.</source>
      <translation>Téléchargement de {name} depuis Hugging Face : {megabytes} Mo.</translation>
    </message>
    <message>
      <source>Downloading needs a Python package. Install it with: pip install "{package}"</source>
      <translation>Le téléchargement nécessite un paquet Python. Installez-le avec : pip install "{package}"</translation>
    </message>
    <message>
      <source>The weights could not be downloaded: {reason}

Check the network and the proxy. Or get {file} of {name} from Hugging Face by other means, and choose its folder (WEIGHTS_FOLDER).</source>
      <translation>Les poids n'ont pas pu être téléchargés : {reason}

Vérifiez le réseau et le proxy. Ou procurez-vous autrement le fichier {file} de {name} sur Hugging Face, et choisissez son dossier (WEIGHTS_FOLDER).</translation>
    </message>
    <message>
      <source>{path} is not the file of {name} that is needed, which has {megabytes} MB and the SHA-256 {digest}. It is incomplete, unreadable or another one, and was not kept.</source>
      <translation>{path} n'est pas le fichier de {name} attendu, qui fait {megabytes} Mo et a pour SHA-256 {digest}. Il est incomplet, illisible ou différent, et n'a pas été conservé.</translation>
    </message>
    <message>
      <source>Nothing was installed in {path}: {reason}. Check its permissions and free space, or name another folder in the variable VHR_DATA_FOLDER.</source>
      <translation>Rien n'a été installé dans {path} : {reason}. Vérifiez ses droits et l'espace libre, ou indiquez un autre dossier dans la variable VHR_DATA_FOLDER.</translation>
    </message>
    <message>
      <source>Nothing was installed: {needed} MB are needed in {path}, and {free} MB are free. Make room, or name another folder in the variable VHR_DATA_FOLDER.</source>
      <translation>Rien n'a été installé : il faut {needed} Mo dans {path}, et {free} Mo sont libres. Faites de la place, ou indiquez un autre dossier dans la variable VHR_DATA_FOLDER.</translation>
    </message>
    <message>
      <source>Another installation is at work in {path}. Waiting for it to end.</source>
      <translation>Une autre installation est en cours dans {path}. En attente de sa fin.</translation>
    </message>
    <message>
      <source>Map the whole image first, or add a class map to the project.</source>
      <translation>Cartographiez d'abord toute l'image, ou ajoutez une carte de classes au projet.</translation>
    </message>
    <message>
      <source>Label random points, with the map hidden, to learn how accurate it is.</source>
      <translation>Étiquetez des points aléatoires, carte masquée, pour connaître sa précision.</translation>
    </message>
    <message>
      <source>All points are checked.</source>
      <translation>Tous les points sont contrôlés.</translation>
    </message>
    <message>
      <source>Point {number} of {count}: what has changed at the centre of the ring? D flips the date.</source>
      <translation>Point {number} sur {count} : qu'est-ce qui a changé au centre de l'anneau ? D change de date.</translation>
    </message>
    <message>
      <source>Point {number} of {count}: what is at the centre of the ring?</source>
      <translation>Point {number} sur {count} : qu'y a-t-il au centre de l'anneau ?</translation>
    </message>
    <message>
      <source>New sample</source>
      <translation>Nouvel échantillon</translation>
    </message>
    <message>
      <source>Showing the later date (D)</source>
      <translation>Date postérieure affichée (D)</translation>
    </message>
    <message>
      <source>Showing the earlier date (D)</source>
      <translation>Date antérieure affichée (D)</translation>
    </message>
    <message>
      <source>Pause</source>
      <translation>Pause</translation>
    </message>
    <message>
      <source>Start checking</source>
      <translation>Commencer le contrôle</translation>
    </message>
    <message>
      <source>Go on checking</source>
      <translation>Reprendre le contrôle</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Points</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>Cannot tell (0)</source>
      <translation>Indécidable (0)</translation>
    </message>
    <message>
      <source>Another class…</source>
      <translation>Autre classe…</translation>
    </message>
    <message>
      <source>← Back</source>
      <translation>← Précédent</translation>
    </message>
    <message>
      <source>Forward →</source>
      <translation>Suivant →</translation>
    </message>
    <message>
      <source>A class that the map lacks</source>
      <translation>Une classe absente de la carte</translation>
    </message>
    <message>
      <source>Labelled: {labelled}. Cannot tell: {unsure}.</source>
      <translation>Étiquetés : {labelled}. Indécidables : {unsure}.</translation>
    </message>
    <message>
      <source>Accuracy: {value}%, and with 95% confidence from {low}% to {high}%.</source>
      <translation>Précision : {value} %, et à 95 % de confiance, de {low} % à {high} %.</translation>
    </message>
    <message>
      <source>Install</source>
      <translation>Installer</translation>
    </message>
    <message>
      <source>It needs no administrator, and changes none of QGIS's own packages.</source>
      <translation>Aucun droit d'administrateur n'est nécessaire, et aucun paquet de QGIS n'est modifié.</translation>
    </message>
    <message>
      <source>Pretrained features need the network {name}, by Meta (Apache 2.0 licence). Download it from Hugging Face? It has {megabytes} MB, and then works offline. Nothing of yours is sent.</source>
      <translation>Les caractéristiques pré-entraînées nécessitent le réseau {name}, de Meta (licence Apache 2.0). Le télécharger depuis Hugging Face ? Il fait {megabytes} Mo, et fonctionne ensuite hors ligne. Aucune de vos données n'est envoyée.</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>Télécharger</translation>
    </message>
    <message>
      <source>I have them in a folder…</source>
      <translation>Je les ai dans un dossier…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>The folder that holds {file}</source>
      <translation>Le dossier qui contient {file}</translation>
    </message>
    <message>
      <source>Only what lies inside is mapped. Strokes outside it still teach.</source>
      <translation>Seul l'intérieur est cartographié. Les traits situés dehors servent quand même à l'apprentissage.</translation>
    </message>
    <message>
      <source>Draw a boundary</source>
      <translation>Dessiner une limite</translation>
    </message>
    <message>
      <source>The whole image</source>
      <translation>Toute l'image</translation>
    </message>
    <message>
      <source>{count} selected in {layer}</source>
      <translation>Sélection de {layer} ({count})</translation>
    </message>
    <message>
      <source>Current view</source>
      <translation>Vue actuelle</translation>
    </message>
    <message>
      <source>Capture what the map shows</source>
      <translation>Capturer ce que montre la carte</translation>
    </message>
    <message>
      <source>Drag a box</source>
      <translation>Tracer un cadre</translation>
    </message>
    <message>
      <source>Capture a box that you drag on the map</source>
      <translation>Capturer un cadre que vous tracez sur la carte</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatique</translation>
    </message>
    <message>
      <source>Capture this area</source>
      <translation>Capturer cette zone</translation>
    </message>
    <message>
      <source>Finding the size…</source>
      <translation>Calcul de la taille…</translation>
    </message>
    <message>
      <source>The image is saved as {path}. Type the name of a class, and press Enter.</source>
      <translation>L'image est enregistrée sous {path}. Saisissez le nom d'une classe, puis appuyez sur Entrée.</translation>
    </message>
    <message>
      <source>New class</source>
      <translation>Nouvelle classe</translation>
    </message>
    <message>
      <source>Rename the class</source>
      <translation>Renommer la classe</translation>
    </message>
    <message>
      <source>Change the class's colour</source>
      <translation>Changer la couleur de la classe</translation>
    </message>
    <message>
      <source>Merge the class into another</source>
      <translation>Fusionner la classe avec une autre</translation>
    </message>
    <message>
      <source>Delete the class and its features</source>
      <translation>Supprimer la classe et ses entités</translation>
    </message>
    <message>
      <source>Add the class</source>
      <translation>Ajouter la classe</translation>
    </message>
    <message>
      <source>Start from a copy of the last strokes</source>
      <translation>Partir d'une copie des derniers traits</translation>
    </message>
    <message>
      <source>One class against the rest…</source>
      <translation>Une classe contre le reste…</translation>
    </message>
    <message>
      <source>Find all of one thing, such as solar panels, with two brushes: this, and not this.</source>
      <translation>Trouvez tous les objets d'un type, comme des panneaux solaires, avec deux pinceaux : ceci, et pas ceci.</translation>
    </message>
    <message>
      <source>Giving the rest its own classes often finds it better.</source>
      <translation>Donner au reste ses propres classes permet souvent de mieux le trouver.</translation>
    </message>
    <message>
      <source>Key</source>
      <translation>Touche</translation>
    </message>
    <message>
      <source>One class against the rest</source>
      <translation>Une classe contre le reste</translation>
    </message>
    <message>
      <source>What do you want to find?</source>
      <translation>Que voulez-vous trouver ?</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nom</translation>
    </message>
    <message>
      <source>“{name}” goes, and its strokes join this class, which remains:</source>
      <translation>« {name} » disparaît, et ses traits rejoignent cette classe, qui reste :</translation>
    </message>
    <message>
      <source>Brush</source>
      <translation>Pinceau</translation>
    </message>
    <message>
      <source>Paint the chosen class (B)</source>
      <translation>Peindre la classe choisie (B)</translation>
    </message>
    <message>
      <source>Polygon</source>
      <translation>Polygone</translation>
    </message>
    <message>
      <source>Drag round an area, or click its corners and right-click (P)</source>
      <translation>Entourez une zone en glissant, ou cliquez ses sommets puis faites un clic droit (P)</translation>
    </message>
    <message>
      <source>Patch</source>
      <translation>Plage</translation>
    </message>
    <message>
      <source>Click a patch of the map to give it the chosen class, only here (C)</source>
      <translation>Cliquez sur une plage de la carte pour lui donner la classe choisie, ici seulement (C)</translation>
    </message>
    <message>
      <source>Eraser</source>
      <translation>Gomme</translation>
    </message>
    <message>
      <source>Rub out strokes or, while fixing, fixes (E)</source>
      <translation>Effacer des traits ou, en retouchant, des retouches (E)</translation>
    </message>
    <message>
      <source>Teach</source>
      <translation>Enseigner</translation>
    </message>
    <message>
      <source>A stroke mends the map wherever it looks alike (F)</source>
      <translation>Un trait corrige la carte partout où elle lui ressemble (F)</translation>
    </message>
    <message>
      <source>Fix only here</source>
      <translation>Retoucher ici</translation>
    </message>
    <message>
      <source>A fix changes its own pixels and nothing else (F)</source>
      <translation>Une retouche change ses propres pixels, et rien d'autre (F)</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Rétablir</translation>
    </message>
    <message>
      <source>In screen pixels. The keys + and - change it.</source>
      <translation>En pixels d'écran. Les touches + et - la modifient.</translation>
    </message>
    <message>
      <source>Live preview</source>
      <translation>Aperçu en direct</translation>
    </message>
    <message>
      <source>Opacity</source>
      <translation>Opacité</translation>
    </message>
    <message>
      <source>Brush size</source>
      <translation>Épaisseur</translation>
    </message>
    <message>
      <source>Map the whole image</source>
      <translation>Cartographier toute l'image</translation>
    </message>
    <message>
      <source>Choose the map's file</source>
      <translation>Choisir le fichier de la carte</translation>
    </message>
    <message>
      <source>Map with the kept model</source>
      <translation>Utiliser le modèle gardé</translation>
    </message>
    <message>
      <source>Keep the model with the map</source>
      <translation>Garder le modèle avec la carte</translation>
    </message>
    <message>
      <source>Map with a model's file…</source>
      <translation>Cartographier avec un fichier de modèle…</translation>
    </message>
    <message>
      <source>Models, for mapping other images</source>
      <translation>Modèles, pour cartographier d'autres images</translation>
    </message>
    <message>
      <source>Map within the boundary</source>
      <translation>Cartographier dans la limite</translation>
    </message>
    <message>
      <source>The map is saved as {path}.</source>
      <translation>La carte est enregistrée sous {path}.</translation>
    </message>
    <message>
      <source>The map is saved as {path}. Its model is kept for other images.</source>
      <translation>La carte est enregistrée sous {path}. Son modèle est gardé pour d'autres images.</translation>
    </message>
    <message>
      <source>Polygons found: {count}. They are saved as {path}, beside the map.</source>
      <translation>Polygones trouvés : {count}. Ils sont enregistrés sous {path}, à côté de la carte.</translation>
    </message>
    <message>
      <source>Image files…</source>
      <translation>Fichiers image…</translation>
    </message>
    <message>
      <source>A folder of tiles…</source>
      <translation>Un dossier de dalles…</translation>
    </message>
    <message>
      <source>The selected layers as one image</source>
      <translation>Les couches sélectionnées en une image</translation>
    </message>
    <message>
      <source>Open an image, or tiles as one</source>
      <translation>Ouvrir une image, ou des dalles en une seule</translation>
    </message>
    <message>
      <source>Open an image file</source>
      <translation>Ouvrir un fichier image</translation>
    </message>
    <message>
      <source>Select two or more images, or their group, in the Layers panel.</source>
      <translation>Sélectionnez au moins deux images, ou leur groupe, dans le panneau Couches.</translation>
    </message>
    <message>
      <source>{path} is not an image that can be classified.</source>
      <translation>{path} n'est pas une image que l'on peut classer.</translation>
    </message>
    <message>
      <source>Zoom to the area to map, or drag a box round it, and capture it.</source>
      <translation>Zoomez sur la zone à cartographier, ou tracez un cadre autour, puis capturez-la.</translation>
    </message>
    <message>
      <source>Open an image or a folder of tiles, or add a web layer to the project.</source>
      <translation>Ouvrez une image ou un dossier de dalles, ou ajoutez une couche web au projet.</translation>
    </message>
    <message>
      <source>Drag round the area to map, or click its corners and right-click.</source>
      <translation>Entourez la zone en glissant, ou cliquez ses sommets puis faites un clic droit.</translation>
    </message>
    <message>
      <source>Start from a copy of “{layer}”, or type the name of a class to start afresh.</source>
      <translation>Partez d'une copie de « {layer} », ou tapez le nom d'une classe pour repartir de zéro.</translation>
    </message>
    <message>
      <source>Press “Map with the kept model”, or type the name of a class to draw on this image.</source>
      <translation>Appuyez sur « Utiliser le modèle gardé », ou saisissez le nom d'une classe pour dessiner sur cette image.</translation>
    </message>
    <message>
      <source>Type the name of a class, such as water, and press Enter.</source>
      <translation>Tapez le nom d'une classe, par exemple eau, et appuyez sur Entrée.</translation>
    </message>
    <message>
      <source>Add a second class and paint it. The map then appears.</source>
      <translation>Ajoutez une deuxième classe et peignez-la. La carte apparaît alors.</translation>
    </message>
    <message>
      <source>Now press 2, and paint several things that are not “{name}”.</source>
      <translation>Appuyez maintenant sur 2, et peignez plusieurs choses qui ne sont pas « {name} ».</translation>
    </message>
    <message>
      <source>Paint a stroke on some “{name}” in the image.</source>
      <translation>Peignez dans l'image un trait sur un exemple de « {name} ».</translation>
    </message>
    <message>
      <source>The hatched part is out of date, and is being mapped. You can go on painting.</source>
      <translation>La partie hachurée est périmée, et se recalcule. Vous pouvez continuer à peindre.</translation>
    </message>
    <message>
      <source>Paint, outline or click what is wrong. Nothing else will change.</source>
      <translation>Peignez, entourez ou cliquez ce qui est faux. Rien d'autre ne changera.</translation>
    </message>
    <message>
      <source>Paint where the map is wrong. Hold V to look beneath it.</source>
      <translation>Peignez là où la carte se trompe. Maintenez V pour voir dessous.</translation>
    </message>
    <message>
      <source>{width} × {height} pixels of {size} m: {area} ha, and about {bytes} MB.</source>
      <translation>{width} × {height} pixels de {size} m : {area} ha, et environ {bytes} Mo.</translation>
    </message>
    <message>
      <source>Training</source>
      <translation>Entraînement</translation>
    </message>
    <message>
      <source>New layer</source>
      <translation>Nouvelle couche</translation>
    </message>
    <message>
      <source>Smoothing</source>
      <translation>Lissage</translation>
    </message>
    <message>
      <source>More settings</source>
      <translation>Autres réglages</translation>
    </message>
    <message>
      <source>The image's own</source>
      <translation>Celle de l'image</translation>
    </message>
    <message>
      <source>Raise it if the map is speckled, lower it if small objects vanish.</source>
      <translation>Augmentez-le si la carte est mouchetée, réduisez-le si de petits objets disparaissent.</translation>
    </message>
    <message>
      <source>Shade doubt</source>
      <translation>Marquer le doute</translation>
    </message>
    <message>
      <source>Mark where the classifier is less than 60% sure (D)</source>
      <translation>Marque les endroits où le classifieur est sûr à moins de 60 % (D)</translation>
    </message>
    <message>
      <source>Pretrained features (slower at first)</source>
      <translation>Réseau pré-entraîné (plus lent au début)</translation>
    </message>
    <message>
      <source>Usually a more accurate map. It costs a download of 88 MB, once, and about 10 seconds a million pixels, once for each image. You can draw meanwhile.</source>
      <translation>La carte est en général plus exacte. Il en coûte un téléchargement de 88 Mo, une seule fois, et environ 10 secondes par million de pixels, une fois par image. Vous pouvez dessiner pendant ce temps.</translation>
    </message>
    <message>
      <source>Find mislabelled features</source>
      <translation>Chercher les entités mal étiquetées</translation>
    </message>
    <message>
      <source>“{name}” looks like “{likelier}”</source>
      <translation>« {name} » ressemble à « {likelier} »</translation>
    </message>
    <message>
      <source>None, among the classes with two features or more.</source>
      <translation>Aucune, parmi les classes d'au moins deux entités.</translation>
    </message>
    <message>
      <source>Example image</source>
      <translation>Image d'exemple</translation>
    </message>
    <message>
      <source>Example training</source>
      <translation>Entraînement d'exemple</translation>
    </message>
    <message>
      <source>Draw a land-cover map…</source>
      <translation>Dessiner une carte d'occupation du sol…</translation>
    </message>
    <message>
      <source>Try the example…</source>
      <translation>Essayer l'exemple…</translation>
    </message>
    <message>
      <source>Install…</source>
      <translation>Installer…</translation>
    </message>
    <message>
      <source>Draw</source>
      <translation>Dessiner</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Contrôler</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Résultats</translation>
    </message>
    <message>
      <source>Working…</source>
      <translation>Traitement en cours…</translation>
    </message>
    <message>
      <source>Some Python packages are needed first.</source>
      <translation>Il faut d'abord quelques paquets Python.</translation>
    </message>
    <message>
      <source>Out of date</source>
      <translation>Périmé</translation>
    </message>
    <message>
      <source>Doubtful</source>
      <translation>Douteux</translation>
    </message>
    <message>
      <source>There is no map to click on yet.</source>
      <translation>Il n'y a pas encore de carte où cliquer.</translation>
    </message>
    <message>
      <source>The stroke lies outside the image.</source>
      <translation>Le trait est hors de l'image.</translation>
    </message>
    <message>
      <source>The map is not ready there. Zoom in, and wait until it is no longer hatched.</source>
      <translation>La carte n'est pas prête ici. Zoomez, et attendez qu'elle ne soit plus hachurée.</translation>
    </message>
    <message>
      <source>The patch may go on further than it was fixed. Pan there, and click again.</source>
      <translation>La plage va peut-être plus loin que la retouche. Déplacez-vous là-bas, et cliquez de nouveau.</translation>
    </message>
    <message>
      <source>Learning…</source>
      <translation>Apprentissage…</translation>
    </message>
    <message>
      <source>Running the pretrained network…</source>
      <translation>Calcul du réseau pré-entraîné…</translation>
    </message>
    <message>
      <source>Checking each feature against the others…</source>
      <translation>Comparaison de chaque entité aux autres…</translation>
    </message>
    <message>
      <source>Sketching the map…</source>
      <translation>Ébauche de la carte…</translation>
    </message>
    <message>
      <source>Opening the image…</source>
      <translation>Ouverture de l'image…</translation>
    </message>
    <message>
      <source>Mapping the view…</source>
      <translation>Cartographie de la vue…</translation>
    </message>
    <message>
      <source>The engine had been stopped, so another was started. Nothing is lost.</source>
      <translation>Le moteur avait été arrêté, un autre a donc été démarré. Rien n'est perdu.</translation>
    </message>
    <message>
      <source>Getting ready. The first time, this takes up to half a minute…</source>
      <translation>Préparation. La première fois, cela prend jusqu'à une demi-minute…</translation>
    </message>
    <message>
      <source>Change since an earlier map</source>
      <translation>Changement depuis une carte</translation>
    </message>
    <message>
      <source>Map the change</source>
      <translation>Cartographier</translation>
    </message>
    <message>
      <source>Check it</source>
      <translation>Le contrôler</translation>
    </message>
    <message>
      <source>Estimate the true changed area.</source>
      <translation>Estimer la surface réellement changée.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Aucune</translation>
    </message>
    <message>
      <source>Measure the cover</source>
      <translation>Mesurer la couverture</translation>
    </message>
    <message>
      <source>The boundary has changed since this map was made. Map again on the Draw page, to keep to it.</source>
      <translation>La limite a changé depuis la création de cette carte. Cartographiez de nouveau dans la page Dessiner pour la respecter.</translation>
    </message>
    <message>
      <source>Choose a map, and then what you want from it. For change, choose the later map.</source>
      <translation>Choisissez une carte, puis ce que vous voulez en tirer. Pour le changement, choisissez la plus récente.</translation>
    </message>
    <message>
      <source>Polygons</source>
      <translation>Polygones</translation>
    </message>
    <message>
      <source>Smallest</source>
      <translation>Minimum</translation>
    </message>
    <message>
      <source>Simplify</source>
      <translation>Simplifier</translation>
    </message>
    <message>
      <source>Make the polygons</source>
      <translation>Créer les polygones</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Toutes</translation>
    </message>
    <message>
      <source>The result is saved as {path}.</source>
      <translation>Le résultat est enregistré sous {path}.</translation>
    </message>
    <message>
      <source>The boundary lies outside the image.</source>
      <translation>La limite est hors de l'image.</translation>
    </message>
    <message>
      <source>Choose an image first.</source>
      <translation>Choisissez d'abord une image.</translation>
    </message>
    <message>
      <source>The boundary “{layer}” cannot be read. Choose another.</source>
      <translation>La limite « {layer} » est illisible. Choisissez-en une autre.</translation>
    </message>
    <message>
      <source>A boundary has at most {limit} polygons. Select or filter those that you need.</source>
      <translation>Une limite compte au plus {limit} polygones. Sélectionnez ou filtrez ceux qu'il vous faut.</translation>
    </message>
    <message>
      <source>The panel checks at most {limit} points. Draw a smaller sample.</source>
      <translation>Le panneau contrôle au plus {limit} points. Tirez un échantillon plus petit.</translation>
    </message>
    <message>
      <source>“{layer}” lacks the points or the fields that “Draw random points to check” writes.</source>
      <translation>Il manque à « {layer} » les points ou les champs qu'écrit « Tirer des points à contrôler ».</translation>
    </message>
    <message>
      <source>The field “{name}” has more than {limit} different values. Choose the field that holds the class.</source>
      <translation>Le champ « {name} » a plus de {limit} valeurs différentes. Choisissez le champ qui contient la classe.</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Autres</translation>
    </message>
    <message>
      <source>Each stroke on “{layer}” learns the whole map anew. To keep the map steady, give the layer a whole-number field named “{name}”.</source>
      <translation>Chaque trait sur « {layer} » fait réapprendre toute la carte. Pour qu’elle reste stable, ajoutez à la couche un champ entier nommé « {name} ».</translation>
    </message>
    <message>
      <source>The panel takes at most {limit} features. Filter the layer, or run “Classify (recommended)” on it.</source>
      <translation>Le panneau accepte au plus {limit} entités. Filtrez la couche, ou lancez dessus « Classer (recommandé) ».</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no field for the class. Add one to it.</source>
      <translation>La couche « {layer} » n'a pas de champ pour la classe. Ajoutez-en un.</translation>
    </message>
    <message>
      <source>Strokes need a polygon layer. Edit this one with QGIS's tools, or choose “New layer”.</source>
      <translation>Les traits exigent une couche de polygones. Modifiez celle-ci avec les outils de QGIS, ou choisissez « Nouvelle couche ».</translation>
    </message>
    <message>
      <source>The model {path} is gone. Map its image again, or choose a model's file.</source>
      <translation>Le modèle {path} a disparu. Cartographiez de nouveau son image, ou choisissez un fichier de modèle.</translation>
    </message>
    <message>
      <source>The model {path} has been replaced since this project kept it.</source>
      <translation>Le modèle {path} a été remplacé depuis que ce projet l'a gardé.</translation>
    </message>
    <message>
      <source>“{layer}” is lost when QGIS quits. Save it to a file to keep it.</source>
      <translation>« {layer} » sera perdue à la fermeture de QGIS. Enregistrez-la dans un fichier pour la garder.</translation>
    </message>
    <message>
      <source>{old} is another project's, or read-only, and stays as it is. Your work goes on in {new}.</source>
      <translation>{old} appartient à un autre projet, ou est en lecture seule, et reste tel quel. Votre travail continue dans {new}.</translation>
    </message>
    <message>
      <source>The layer “{layer}” cannot be edited. Save it as a GeoPackage, and choose that.</source>
      <translation>La couche « {layer} » n'est pas modifiable. Enregistrez-la en GeoPackage, et choisissez celui-ci.</translation>
    </message>
    <message>
      <source>The change is not saved yet, because QGIS would save your edits of {layers} with it. It stays among the layer's edits.</source>
      <translation>La modification n'est pas encore enregistrée, car QGIS enregistrerait avec elle vos modifications de {layers}. Elle reste parmi celles de la couche.</translation>
    </message>
    <message>
      <source>The change is not saved yet: {reason}. It stays among the layer's edits.</source>
      <translation>La modification n'est pas encore enregistrée : {reason}. Elle reste parmi les modifications de la couche.</translation>
    </message>
    <message>
      <source>Add a class first: type its name and press Enter.</source>
      <translation>Ajoutez d'abord une classe : tapez son nom et appuyez sur Entrée.</translation>
    </message>
    <message>
      <source>The map has no “{name}” yet. Teach it with a stroke first.</source>
      <translation>La carte n'a pas encore de « {name} ». Enseignez-le d'abord par un trait.</translation>
    </message>
    <message>
      <source>not {name}</source>
      <translation>non {name}</translation>
    </message>
    <message>
      <source>There can be at most {limit} classes.</source>
      <translation>Il peut y avoir au plus {limit} classes.</translation>
    </message>
    <message>
      <source>A class name here must have from 1 to {limit} characters.</source>
      <translation>Ici, un nom de classe doit compter de 1 à {limit} caractères.</translation>
    </message>
    <message>
      <source>There is a class “{name}” already. To join two classes, use Merge.</source>
      <translation>Une classe « {name} » existe déjà. Pour réunir deux classes, utilisez Fusionner.</translation>
    </message>
    <message>
      <source>A provider's terms may forbid saving or tracing its imagery.</source>
      <translation>Les conditions d'un fournisseur peuvent interdire d'enregistrer ou de numériser son imagerie.</translation>
    </message>
    <message>
      <source>The layer gave no imagery for this area. Check that QGIS shows it there, and that its key or login is valid.</source>
      <translation>La couche n'a donné aucune imagerie pour cette zone. Vérifiez que QGIS l'y affiche, et que sa clé ou son identifiant est valide.</translation>
    </message>
    <message>
      <source>The area lies outside the layer. Check the extent and its CRS.</source>
      <translation>La zone est hors de la couche. Vérifiez l'emprise et son SCR.</translation>
    </message>
    <message>
      <source>The area has {count} megapixels at {size} m, and the limit is {limit}. Choose a smaller area or larger pixels.</source>
      <translation>La zone compte {count} mégapixels à {size} m, et la limite est de {limit}. Choisissez une zone plus petite ou des pixels plus grands.</translation>
    </message>
    <message>
      <source>The service does not answer. Check the network and QGIS's proxy, and try again.</source>
      <translation>Le service ne répond pas. Vérifiez le réseau et le proxy de QGIS, puis réessayez.</translation>
    </message>
    <message>
      <source>The layer holds complex values. Convert it to amplitude or intensity first.</source>
      <translation>La couche contient des valeurs complexes. Convertissez-la d'abord en amplitude ou en intensité.</translation>
    </message>
    <message>
      <source>Saving {width} × {height} pixels of {size} m.</source>
      <translation>Enregistrement de {width} × {height} pixels de {size} m.</translation>
    </message>
    <message>
      <source>The layer's finest pixels here are of {size} m, so they are enlarged.</source>
      <translation>Les pixels les plus fins de la couche font ici {size} m : ils sont donc agrandis.</translation>
    </message>
    <message>
      <source>The service's finer levels gave too little imagery here, or none.</source>
      <translation>Les niveaux plus fins du service ont donné ici trop peu d'imagerie, ou aucune.</translation>
    </message>
    <message>
      <source>The service has no pixel size of its own. If you know that of its imagery, give it as PIXEL_SIZE.</source>
      <translation>Le service n'a pas de taille de pixel propre. Si vous connaissez celle de son imagerie, indiquez-la dans PIXEL_SIZE.</translation>
    </message>
    <message>
      <source>Tiles that failed or are missing: {count} of {total}. They are nodata.</source>
      <translation>Tuiles en échec ou manquantes : {count} sur {total}. Elles sont sans données.</translation>
    </message>
    <message>
      <source>Tiles that show only a picture for “no imagery here”: {count} of {total}. They are nodata.</source>
      <translation>Tuiles qui ne montrent qu'un avis « pas d'imagerie ici » : {count} sur {total}. Elles sont sans données.</translation>
    </message>
    <message>
      <source>Tiles that are partly nodata: {count} of {total}.</source>
      <translation>Tuiles en partie sans données : {count} sur {total}.</translation>
    </message>
    <message>
      <source>Tiles of one flat colour: {count} of {total}. They are kept as ground, such as water.</source>
      <translation>Tuiles d'une seule couleur unie : {count} sur {total}. Elles sont gardées comme terrain, par exemple de l'eau.</translation>
    </message>
    <message>
      <source>Only QGIS can read {path}, and there is no room for a temporary copy of {size} MB. Export the area that you need to GeoTIFF and use that instead.</source>
      <translation>Seul QGIS peut lire {path}, et la place manque pour une copie temporaire de {size} Mo. Exportez la zone voulue en GeoTIFF et utilisez ce fichier.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, cannot use the package {package} ({reason}). Run “Check setup” (vhr:checksetup).</source>
      <translation>Le Python du moteur, {path}, ne peut pas utiliser le paquet {package} ({reason}). Lancez « Vérifier l'installation » (vhr:checksetup).</translation>
    </message>
  </context>
</TS>
