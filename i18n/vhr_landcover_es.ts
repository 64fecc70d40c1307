<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <extra-credit>Model-translated, and not reviewed by a native speaker.</extra-credit>
  <context>
    <name>VhrLandCover</name>
    <message>
      <source>Map with a saved model</source>
      <translation>Cartografiar con un modelo guardado</translation>
    </message>
    <message>
      <source>apply,predict,model,Dask,cluster</source>
      <translation>aplicar,predecir,modelo,Dask,clúster</translation>
    </message>
    <message>
      <source>Maps an image with a model that one of the classifiers saved. On the training image it repeats that run's map exactly.

Another image must have the same bands, and should have a similar pixel size, lighting and season.</source>
      <translation>Cartografía una imagen con un modelo guardado por uno de los clasificadores. Sobre la imagen de entrenamiento repite exactamente el mapa de aquella ejecución.

Otra imagen debe tener las mismas bandas, y conviene que el tamaño de píxel, la iluminación y la estación sean parecidos.</translation>
    </message>
    <message>
      <source>A .vhrmodel file saved by a classifier.</source>
      <translation>Un archivo .vhrmodel guardado por un clasificador.</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>The address of a Dask cluster that you trust, such as tcp://host:8786. Its workers must reach the image at the same path. If empty, this computer does the work.</source>
      <translation>La dirección de un clúster Dask de confianza, como tcp://host:8786. Sus trabajadores deben llegar a la imagen por la misma ruta. Si se deja vacía, trabaja este equipo.</translation>
    </message>
    <message>
      <source>Dask scheduler</source>
      <translation>Planificador de Dask</translation>
    </message>
    <message>
      <source>Assess accuracy and areas</source>
      <translation>Evaluar exactitud y superficies</translation>
    </message>
    <message>
      <source>accuracy,validation,confusion matrix,kappa,area,Olofsson</source>
      <translation>exactitud,validación,matriz de confusión,kappa,superficie,Olofsson</translation>
    </message>
    <message>
      <source>Scores any class map, from this plugin or another tool, against reference features or a reference raster.

Labelled points from “Draw random points to check” give the map's accuracy and the true area of each class, with 95% intervals. Drawn polygons only show agreement on those polygons. Never use the training features.</source>
      <translation>Evalúa cualquier mapa de clases, de este complemento o de otra herramienta, frente a objetos o un ráster de referencia.

Los puntos etiquetados de «Sortear puntos para comprobar» dan la exactitud del mapa y la superficie real de cada clase, con intervalos del 95 %. Los polígonos dibujados solo muestran la concordancia en esos polígonos. No use nunca los objetos de entrenamiento.</translation>
    </message>
    <message>
      <source>Labelled random points, or other features of known class. Give either these or a reference raster.</source>
      <translation>Puntos aleatorios etiquetados, u otros objetos de clase conocida. Indique estos o un ráster de referencia.</translation>
    </message>
    <message>
      <source>Reference features</source>
      <translation>Objetos de referencia</translation>
    </message>
    <message>
      <source>The map's codes, or names, which are matched to those in the map's legend. Random points need none.</source>
      <translation>Los códigos del mapa, o nombres, que se emparejan con los de su leyenda. Los puntos aleatorios no lo necesitan.</translation>
    </message>
    <message>
      <source>Class field</source>
      <translation>Campo de clase</translation>
    </message>
    <message>
      <source>True class codes, on any grid. Its nodata pixels are not scored.</source>
      <translation>Códigos de clase verdaderos, en cualquier cuadrícula. Sus píxeles sin datos no se evalúan.</translation>
    </message>
    <message>
      <source>Reference raster</source>
      <translation>Ráster de referencia</translation>
    </message>
    <message>
      <source>Image</source>
      <translation>Imagen</translation>
    </message>
    <message>
      <source>Only shown beside the map in the report.</source>
      <translation>Solo se muestra junto al mapa en el informe.</translation>
    </message>
    <message>
      <source>One HTML file with all the figures. It needs no network.</source>
      <translation>Un archivo HTML con todas las cifras. No necesita red.</translation>
    </message>
    <message>
      <source>All the figures for scripts: accuracies from 0 to 1, areas in hectares.</source>
      <translation>Todas las cifras, para scripts: exactitudes de 0 a 1 y superficies en hectáreas.</translation>
    </message>
    <message>
      <source>Figures as JSON</source>
      <translation>Cifras en JSON</translation>
    </message>
    <message>
      <source>JSON files (*.json)</source>
      <translation>Archivos JSON (*.json)</translation>
    </message>
    <message>
      <source>One row a class: accuracies from 0 to 1, areas in hectares, and the confusion matrix.</source>
      <translation>Una fila por clase: exactitudes de 0 a 1, superficies en hectáreas y la matriz de confusión.</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tabla</translation>
    </message>
    <message>
      <source>CSV files (*.csv)</source>
      <translation>Archivos CSV (*.csv)</translation>
    </message>
    <message>
      <source>Capture web imagery</source>
      <translation>Capturar imágenes web</translation>
    </message>
    <message>
      <source>XYZ,WMS,WMTS,ArcGIS,basemap,orthophoto,tiles,download,virtual raster</source>
      <translation>XYZ,WMS,WMTS,ArcGIS,mapa base,ortofoto,teselas,descargar,ráster virtual</translation>
    </message>
    <message>
      <source>Saves an area of a web layer, or of any other raster that only QGIS can read, as a GeoTIFF that can be classified.

Tiles that fail, or show only a picture for “no imagery here”, become nodata. Web Mercator is saved at true scale, so that areas are right. The limit is 1,000 megapixels.</source>
      <translation>Guarda un área de una capa web, o de cualquier otro ráster que solo QGIS puede leer, como un GeoTIFF que se puede clasificar.

Las teselas que fallan, o que solo muestran un aviso de «sin imágenes», quedan sin datos. Web Mercator se guarda a escala verdadera, para que las superficies sean correctas. El límite es de 1000 megapíxeles.</translation>
    </message>
    <message>
      <source>An XYZ, WMS, WMTS or ArcGIS layer, or a virtual raster.</source>
      <translation>Una capa XYZ, WMS, WMTS o ArcGIS, o un ráster virtual.</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Capa</translation>
    </message>
    <message>
      <source>The area to save. If empty, the whole layer.</source>
      <translation>El área que se guarda. Si está vacía, toda la capa.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Área</translation>
    </message>
    <message>
      <source>On the ground. 0 takes the finest that the layer has there, or 0.25 m if it has none of its own.</source>
      <translation>Sobre el terreno. 0 toma el más fino que la capa tenga allí, o 0,25 m si no tiene uno propio.</translation>
    </message>
    <message>
      <source>Pixel size in metres (0 = the finest)</source>
      <translation>Tamaño de píxel en metros (0 = el más fino)</translation>
    </message>
    <message>
      <source>A tiled GeoTIFF.</source>
      <translation>Un GeoTIFF teselado.</translation>
    </message>
    <message>
      <source>Tiles that failed or are missing</source>
      <translation>Teselas fallidas o ausentes</translation>
    </message>
    <message>
      <source>Tiles without imagery</source>
      <translation>Teselas sin imágenes</translation>
    </message>
    <message>
      <source>Change between two dates</source>
      <translation>Cambio entre dos fechas</translation>
    </message>
    <message>
      <source>change detection,transitions,gain,loss,before,after</source>
      <translation>detección de cambios,transiciones,ganancia,pérdida,antes,después</translation>
    </message>
    <message>
      <source>Maps what has changed between two class maps, such as “Trees → Built”. Unchanged ground is code 0.

It removes a small shift, slivers along edges and small patches. Give the two images too: most false change is the classifier's doubt, and ground that looks the same on both has not changed.

Counted change is not an estimate. For the true area with its interval, check the result at random points.</source>
      <translation>Cartografía lo que ha cambiado entre dos mapas de clases, como «Árboles → Edificado». El terreno sin cambio tiene el código 0.

Elimina un pequeño desplazamiento, las franjas en los bordes y las manchas pequeñas. Indique también las dos imágenes: casi todo el cambio falso es duda del clasificador, y el terreno que se ve igual en ambas no ha cambiado.

El cambio contado no es una estimación. Para obtener el área real con su intervalo, compruebe el resultado en puntos aleatorios.</translation>
    </message>
    <message>
      <source>Earlier map</source>
      <translation>Mapa anterior</translation>
    </message>
    <message>
      <source>A class map. The result is on its grid.</source>
      <translation>Un mapa de clases. El resultado usa su cuadrícula.</translation>
    </message>
    <message>
      <source>Later map</source>
      <translation>Mapa posterior</translation>
    </message>
    <message>
      <source>A class map on any grid. Classes are matched by name.</source>
      <translation>Un mapa de clases en cualquier cuadrícula. Las clases se emparejan por nombre.</translation>
    </message>
    <message>
      <source>The image that this date was mapped from. Give both images or neither.</source>
      <translation>La imagen con la que se cartografió esta fecha. Indique ambas imágenes o ninguna.</translation>
    </message>
    <message>
      <source>Earlier image</source>
      <translation>Imagen anterior</translation>
    </message>
    <message>
      <source>Later image</source>
      <translation>Imagen posterior</translation>
    </message>
    <message>
      <source>A smaller patch of change is dropped. If not set, 50 pixels. 0 keeps every patch.</source>
      <translation>Una mancha de cambio menor se descarta. Si no se indica, 50 píxeles. 0 conserva todas.</translation>
    </message>
    <message>
      <source>Minimum area (m²)</source>
      <translation>Superficie mínima (m²)</translation>
    </message>
    <message>
      <source>How far the later date may lie off the earlier one. 0 takes both as they are.</source>
      <translation>Cuánto puede estar desplazada la fecha posterior respecto a la anterior. 0 las toma tal cual.</translation>
    </message>
    <message>
      <source>Largest shift (pixels)</source>
      <translation>Desplazamiento máximo (píxeles)</translation>
    </message>
    <message>
      <source>Change this narrow is dropped where it only moves an edge. 0 keeps it.</source>
      <translation>Un cambio así de estrecho se descarta si solo mueve un borde. 0 lo conserva.</translation>
    </message>
    <message>
      <source>Widest sliver (pixels)</source>
      <translation>Franja más ancha (píxeles)</translation>
    </message>
    <message>
      <source>Change map</source>
      <translation>Mapa de cambios</translation>
    </message>
    <message>
      <source>A class map, with unchanged ground shown clear.</source>
      <translation>Un mapa de clases, con el terreno sin cambio transparente.</translation>
    </message>
    <message>
      <source>The transitions, each class's gain and loss, and what each step took away.</source>
      <translation>Las transiciones, la ganancia y la pérdida de cada clase, y lo que quitó cada paso.</translation>
    </message>
    <message>
      <source>Counted change (m²)</source>
      <translation>Cambio contado (m²)</translation>
    </message>
    <message>
      <source>Check setup</source>
      <translation>Comprobar la instalación</translation>
    </message>
    <message>
      <source>install,dependencies,pip,diagnose</source>
      <translation>instalar,dependencias,pip,diagnóstico</translation>
    </message>
    <message>
      <source>Lists the Python packages that the plugin needs, with their versions or the reason why they do not load. It tries them in a separate process, where one that crashes does no harm.

On request it downloads the missing ones into your QGIS profile (about 150 MB). Where QGIS's Python cannot use them, it makes a private engine instead: a Python of its own, from conda-forge (about 250 MB). QGIS's own packages are never changed, and no administrator rights are needed. The pretrained network has 88 MB.</source>
      <translation>Enumera los paquetes de Python que necesita el complemento, con sus versiones o el motivo por el que no se cargan. Los prueba en un proceso aparte, donde un fallo no causa daños.

Si se pide, descarga los que faltan en su perfil de QGIS (unos 150 MB). Cuando el Python de QGIS no puede usarlos, crea en su lugar un motor privado: un Python propio, de conda-forge (unos 250 MB). Los paquetes de QGIS nunca se modifican y no hacen falta permisos de administrador. La red preentrenada ocupa 88 MB.</translation>
    </message>
    <message>
      <source>Download the missing packages, about 150 MB, or else a private engine, about 250 MB.</source>
      <translation>Descarga los paquetes que faltan, unos 150 MB, o bien un motor privado, unos 250 MB.</translation>
    </message>
    <message>
      <source>Install what is missing</source>
      <translation>Instalar lo que falta</translation>
    </message>
    <message>
      <source>Download facebook/dinov2-small from Hugging Face, for pretrained features: 88 MB.</source>
      <translation>Descarga facebook/dinov2-small de Hugging Face, para las características preentrenadas: 88 MB.</translation>
    </message>
    <message>
      <source>Download the pretrained network</source>
      <translation>Descargar la red preentrenada</translation>
    </message>
    <message>
      <source>Take the pretrained network from this folder</source>
      <translation>Tomar la red preentrenada de esta carpeta</translation>
    </message>
    <message>
      <source>A folder that holds its model.safetensors, which is copied. Nothing is downloaded.</source>
      <translation>Una carpeta con su model.safetensors, que se copia. No se descarga nada.</translation>
    </message>
    <message>
      <source>Download the package “distributed”, which SCHEDULER needs, and whatever else is missing.</source>
      <translation>Descarga el paquete «distributed», que SCHEDULER necesita, y todo lo demás que falte.</translation>
    </message>
    <message>
      <source>Install Dask too, for a cluster</source>
      <translation>Instalar también Dask, para un clúster</translation>
    </message>
    <message>
      <source>About 250 MB. To prefer it to QGIS's Python, set the variable VHR_ENGINE to “private”.</source>
      <translation>Unos 250 MB. Para preferirlo al Python de QGIS, dé a la variable VHR_ENGINE el valor «private».</translation>
    </message>
    <message>
      <source>Install the private engine in any case</source>
      <translation>Instalar el motor privado en cualquier caso</translation>
    </message>
    <message>
      <source>An address or folder, for the engine's packages. By default, the variable VHR_MIRROR.</source>
      <translation>Una dirección o carpeta, para los paquetes del motor. Por defecto, la variable VHR_MIRROR.</translation>
    </message>
    <message>
      <source>Mirror of conda-forge</source>
      <translation>Réplica de conda-forge</translation>
    </message>
    <message>
      <source>Delete it, for all your QGIS profiles. The pretrained network stays.</source>
      <translation>Lo borra, para todos sus perfiles de QGIS. La red preentrenada se conserva.</translation>
    </message>
    <message>
      <source>Remove the private engine</source>
      <translation>Eliminar el motor privado</translation>
    </message>
    <message>
      <source>Ready</source>
      <translation>Listo</translation>
    </message>
    <message>
      <source>Missing packages</source>
      <translation>Paquetes que faltan</translation>
    </message>
    <message>
      <source>Has the pretrained network</source>
      <translation>Tiene la red preentrenada</translation>
    </message>
    <message>
      <source>Cancelled, but the private engine was already complete, and stays. REMOVE_ENGINE removes it.</source>
      <translation>Cancelado, pero el motor privado ya estaba completo y se conserva. REMOVE_ENGINE lo elimina.</translation>
    </message>
    <message>
      <source>Cancelled. Steps that had ended stand, and nothing is left of the others.</source>
      <translation>Cancelado. Los pasos ya terminados se mantienen, y no queda nada de los demás.</translation>
    </message>
    <message>
      <source>Remove the engine or install, but not both in one run.</source>
      <translation>Elimine el motor o instale, pero no ambas cosas en una misma ejecución.</translation>
    </message>
    <message>
      <source>supervised,classifier,train,random forest,machine learning,object-based</source>
      <translation>supervisada,clasificador,entrenar,bosque aleatorio,aprendizaje automático,orientada a objetos</translation>
    </message>
    <message>
      <source>Makes a land-cover map from an image and a few labelled polygons, lines or points. Start here: it is the most accurate of the classifiers and needs no tuning.

It learns each class's colour, texture, shape and surroundings, labels small patches of the image, and fits the boundaries to the image's edges.

Draw about ten small polygons for each class, spread over the image and covering its variety, shaded parts included. Ask for the report to see the accuracy and what to draw next.</source>
      <translation>Crea un mapa de cobertura del suelo a partir de una imagen y unos pocos polígonos, líneas o puntos etiquetados. Empiece aquí: es el clasificador más exacto y no necesita ajustes.

Aprende el color, la textura, la forma y el entorno de cada clase, etiqueta pequeños fragmentos de la imagen y ciñe los límites a sus bordes.

Dibuje unos diez polígonos pequeños por clase, repartidos por la imagen y que recojan su variedad, sombras incluidas. Pida el informe para ver la exactitud y qué dibujar después.</translation>
    </message>
    <message>
      <source>Compare classifiers</source>
      <translation>Comparar clasificadores</translation>
    </message>
    <message>
      <source>accuracy,cross-validation,benchmark,best method</source>
      <translation>exactitud,validación cruzada,comparativa,mejor método</translation>
    </message>
    <message>
      <source>Finds out which classifier suits your image, and can save the best one's map and model.

Each is trained at its default settings and tested on polygons that it has not seen, with the same folds for all. That takes about six times as long as running each once.</source>
      <translation>Averigua qué clasificador conviene a su imagen, y puede guardar el mapa y el modelo del mejor.

Cada uno se entrena con sus ajustes predeterminados y se prueba con polígonos que no ha visto, con las mismas particiones para todos. Tarda unas seis veces más que ejecutar cada uno una vez.</translation>
    </message>
    <message>
      <source>Classifiers</source>
      <translation>Clasificadores</translation>
    </message>
    <message>
      <source>The classifiers to compare.</source>
      <translation>Los clasificadores que se comparan.</translation>
    </message>
    <message>
      <source>Also try pretrained features</source>
      <translation>Probar también las características preentrenadas</translation>
    </message>
    <message>
      <source>Shows whether they pay on your image: the recommended classifier runs with them and without.</source>
      <translation>Muestra si compensan en su imagen: el clasificador recomendado se ejecuta con ellas y sin ellas.</translation>
    </message>
    <message>
      <source>Into how many groups the training features are divided, each held out in turn.</source>
      <translation>En cuántos grupos se dividen los objetos de entrenamiento; cada uno se reserva por turno.</translation>
    </message>
    <message>
      <source>Folds</source>
      <translation>Particiones</translation>
    </message>
    <message>
      <source>Accuracy, time and a thumbnail for each classifier.</source>
      <translation>Exactitud, tiempo y una miniatura de cada clasificador.</translation>
    </message>
    <message>
      <source>The map of the classifier with the highest mean F1.</source>
      <translation>El mapa del clasificador con el F1 medio más alto.</translation>
    </message>
    <message>
      <source>Best map</source>
      <translation>Mejor mapa</translation>
    </message>
    <message>
      <source>Best classifier</source>
      <translation>Mejor clasificador</translation>
    </message>
    <message>
      <source>Classifiers that tie with it</source>
      <translation>Clasificadores empatados con él</translation>
    </message>
    <message>
      <source>The best uses pretrained features</source>
      <translation>El mejor usa características preentrenadas</translation>
    </message>
    <message>
      <source>Cover per plot</source>
      <translation>Cobertura por parcela</translation>
    </message>
    <message>
      <source>cover,plots,parcels,zonal statistics,histogram,percentage,area</source>
      <translation>cobertura,parcelas,fincas,estadísticas de zona,histograma,porcentaje,área</translation>
    </message>
    <message>
      <source>Gives each plot the area and the percentage of every class of a map, beside its own fields.

A pixel that a plot's edge cuts counts by the part inside. Percentages are of the plot's mapped area.</source>
      <translation>Da a cada parcela el área y el porcentaje de cada clase de un mapa, junto a sus propios campos.

Un píxel cortado por el borde de una parcela cuenta por la parte interior. Los porcentajes se refieren al área cartografiada de la parcela.</translation>
    </message>
    <message>
      <source>Polygons in any CRS. They may overlap, have holes or lie off the map.</source>
      <translation>Polígonos en cualquier SRC. Pueden solaparse, tener huecos o quedar fuera del mapa.</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Parcelas</translation>
    </message>
    <message>
      <source>The plots, with NAME_m2 and NAME_pct for each class, and mapped_m2, nodata_pct and commonest.</source>
      <translation>Las parcelas, con NAME_m2 y NAME_pct para cada clase, y mapped_m2, nodata_pct y commonest.</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Cobertura</translation>
    </message>
    <message>
      <source>The same fields, for a spreadsheet.</source>
      <translation>Los mismos campos, para una hoja de cálculo.</translation>
    </message>
    <message>
      <source>supervised,texture,hidden Markov model,mean shift,object-based</source>
      <translation>supervisada,textura,modelo oculto de Markov,mean shift,orientada a objetos</translation>
    </message>
    <message>
      <source>Good for large natural patches with a texture of their own, such as forest, meadow, rock and water. It needs polygons that are big enough to show the texture.

It divides the image into regions, scores the texture in a disc around each pixel with a hidden Markov model for each class, and lets the pixels of each region vote.</source>
      <translation>Adecuado para grandes manchas naturales con textura propia, como bosque, prado, roca y agua. Necesita polígonos lo bastante grandes para mostrar la textura.

Divide la imagen en regiones, puntúa la textura de un disco alrededor de cada píxel con un modelo oculto de Markov por clase y hace votar a los píxeles de cada región.</translation>
    </message>
    <message>
      <source>supervised,morphological profiles,sparse representation,graph cut</source>
      <translation>supervisada,perfiles morfológicos,representación dispersa,corte de grafos</translation>
    </message>
    <message>
      <source>Good for built-up scenes, where objects of one colour differ in size and shape, such as roofs and roads.

It describes each pixel by the bright and dark objects that it belongs to (attribute profiles), explains that description by a few training pixels (sparse representation), and smooths the result with a graph cut.</source>
      <translation>Adecuado para escenas urbanas, donde objetos del mismo color difieren en tamaño y forma, como tejados y carreteras.

Describe cada píxel por los objetos claros y oscuros a los que pertenece (perfiles de atributos), explica esa descripción con unos pocos píxeles de entrenamiento (representación dispersa) y suaviza el resultado con un corte de grafos.</translation>
    </message>
    <message>
      <source>Shape and texture features</source>
      <translation>Descriptores de forma y textura</translation>
    </message>
    <message>
      <source>features,texture,GLCM,Haralick,morphological profiles,multiscale</source>
      <translation>descriptores,textura,GLCM,Haralick,perfiles morfológicos,multiescala</translation>
    </message>
    <message>
      <source>Writes a stack of named bands that describe each pixel's shape, texture and surroundings, for use with any other classifier.

Values are scaled to this image, so stacks of different images are not comparable. The stack is large: four bytes a pixel for each band.</source>
      <translation>Escribe una pila de bandas con nombre que describen la forma, la textura y el entorno de cada píxel, para usarla con cualquier otro clasificador.

Los valores se escalan según esta imagen, así que las pilas de imágenes distintas no son comparables. La pila es grande: cuatro bytes por píxel y banda.</translation>
    </message>
    <message>
      <source>The kinds of bands to write.</source>
      <translation>Los tipos de bandas que se escriben.</translation>
    </message>
    <message>
      <source>Features</source>
      <translation>Descriptores</translation>
    </message>
    <message>
      <source>Feature stack</source>
      <translation>Pila de descriptores</translation>
    </message>
    <message>
      <source>A floating-point GeoTIFF with named bands.</source>
      <translation>Un GeoTIFF de coma flotante con bandas con nombre.</translation>
    </message>
    <message>
      <source>supervised,superpixels,GLCM,SIFT,conditional random field,SVM</source>
      <translation>supervisada,superpíxeles,GLCM,SIFT,campo aleatorio condicional,SVM</translation>
    </message>
    <message>
      <source>Good for drone and aerial images of villages and farmland, where classes share colours but differ in texture and structure.

It judges each superpixel by colour, by texture and by local edges, combines the three verdicts, and smooths them with a conditional random field.</source>
      <translation>Adecuado para imágenes aéreas y de dron de pueblos y cultivos, donde las clases comparten colores pero difieren en textura y estructura.

Juzga cada superpíxel por el color, la textura y los bordes locales, combina los tres veredictos y los suaviza con un campo aleatorio condicional.</translation>
    </message>
    <message>
      <source>Join tiles into one image</source>
      <translation>Unir teselas en una imagen</translation>
    </message>
    <message>
      <source>mosaic,tiles,folder,merge,VRT,virtual raster</source>
      <translation>mosaico,teselas,hojas,carpeta,combinar,VRT,ráster virtual</translation>
    </message>
    <message>
      <source>Writes a virtual raster that shows a folder of tiles, or several layers, as one image. No pixel is copied.

Tiles that differ from most in CRS, bands, data type or pixel size are left out, and named.</source>
      <translation>Escribe un ráster virtual que muestra una carpeta de teselas, o varias capas, como una sola imagen. No se copia ningún píxel.

Las teselas que difieren de la mayoría en SRC, bandas, tipo de datos o tamaño de píxel se omiten y se nombran.</translation>
    </message>
    <message>
      <source>It is searched with its subfolders. The plugin's own maps in it are passed over.</source>
      <translation>Se busca también en sus subcarpetas. Los mapas del propio complemento se pasan por alto.</translation>
    </message>
    <message>
      <source>Folder of tiles</source>
      <translation>Carpeta de teselas</translation>
    </message>
    <message>
      <source>Raster files. A later one lies over an earlier.</source>
      <translation>Archivos ráster. Uno posterior queda sobre uno anterior.</translation>
    </message>
    <message>
      <source>Tiles</source>
      <translation>Teselas</translation>
    </message>
    <message>
      <source>Keep it with its tiles, which it only names.</source>
      <translation>Guárdelo con sus teselas, a las que solo nombra.</translation>
    </message>
    <message>
      <source>Virtual rasters (*.vrt)</source>
      <translation>Rásteres virtuales (*.vrt)</translation>
    </message>
    <message>
      <source>Mosaic</source>
      <translation>Mosaico</translation>
    </message>
    <message>
      <source>Tiles in the mosaic</source>
      <translation>Teselas del mosaico</translation>
    </message>
    <message>
      <source>Tiles left out</source>
      <translation>Teselas omitidas</translation>
    </message>
    <message>
      <source>There is no folder {path}.</source>
      <translation>No existe la carpeta {path}.</translation>
    </message>
    <message>
      <source>Cannot load {value} for {name}. Check the path and the kind of layer.</source>
      <translation>No se puede cargar {value} para {name}. Compruebe la ruta y el tipo de capa.</translation>
    </message>
    <message>
      <source>BANDS must be band numbers separated by commas, not “{value}”.</source>
      <translation>BANDS debe contener números de banda separados por comas, no «{value}».</translation>
    </message>
    <message>
      <source>1 Classification</source>
      <translation>1 Clasificación</translation>
    </message>
    <message>
      <source>2 Published methods</source>
      <translation>2 Métodos publicados</translation>
    </message>
    <message>
      <source>3 Accuracy</source>
      <translation>3 Exactitud</translation>
    </message>
    <message>
      <source>4 Results</source>
      <translation>4 Resultados</translation>
    </message>
    <message>
      <source>5 Building blocks</source>
      <translation>5 Componentes</translation>
    </message>
    <message>
      <source>6 Setup</source>
      <translation>6 Instalación</translation>
    </message>
    <message>
      <source>classification,land cover,remote sensing,raster,drone,aerial,satellite</source>
      <translation>clasificación,cobertura del suelo,teledetección,ráster,dron,aérea,satélite</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>Cancelado. No se ha escrito nada.</translation>
    </message>
    <message>
      <source>Validation features</source>
      <translation>Objetos de validación</translation>
    </message>
    <message>
      <source>Labelled random points, or separate features with the same class field, to assess the map against.</source>
      <translation>Puntos aleatorios etiquetados, u objetos aparte con el mismo campo de clase, con los que evaluar el mapa.</translation>
    </message>
    <message>
      <source>Accuracy, areas, and training features that look mislabelled. It cross-validates the method, so the run takes longer.</source>
      <translation>Exactitud, superficies y objetos de entrenamiento que parecen mal etiquetados. Hace una validación cruzada del método, por lo que tarda más.</translation>
    </message>
    <message>
      <source>VHR Land Cover models (*.vhrmodel)</source>
      <translation>Modelos de VHR Land Cover (*.vhrmodel)</translation>
    </message>
    <message>
      <source>Overall accuracy</source>
      <translation>Exactitud global</translation>
    </message>
    <message>
      <source>Kappa</source>
      <translation>Kappa</translation>
    </message>
    <message>
      <source>Mean F1</source>
      <translation>F1 medio</translation>
    </message>
    <message>
      <source>Area-adjusted accuracy</source>
      <translation>Exactitud ajustada por superficie</translation>
    </message>
    <message>
      <source>Share of the map that the estimates are for</source>
      <translation>Parte del mapa a la que se refieren las estimaciones</translation>
    </message>
    <message>
      <source>A raster file with any number of bands, of any numeric type.</source>
      <translation>Un archivo ráster con cualquier número de bandas, de cualquier tipo numérico.</translation>
    </message>
    <message>
      <source>Class map</source>
      <translation>Mapa de clases</translation>
    </message>
    <message>
      <source>A single-band raster of whole-number class codes.</source>
      <translation>Un ráster de una banda con códigos de clase enteros.</translation>
    </message>
    <message>
      <source>Training features</source>
      <translation>Objetos de entrenamiento</translation>
    </message>
    <message>
      <source>Polygons, lines or points that show each class. About ten small, scattered polygons a class do well.</source>
      <translation>Polígonos, líneas o puntos que muestran cada clase. Unos diez polígonos pequeños y dispersos por clase dan buen resultado.</translation>
    </message>
    <message>
      <source>Whole-number codes, which the map keeps, or class names, which are numbered in alphabetical order.</source>
      <translation>Códigos enteros, que el mapa conserva, o nombres de clase, que se numeran por orden alfabético.</translation>
    </message>
    <message>
      <source>Class name field</source>
      <translation>Campo de nombre de clase</translation>
    </message>
    <message>
      <source>Names for the legend, if the class field holds codes.</source>
      <translation>Nombres para la leyenda, si el campo de clase contiene códigos.</translation>
    </message>
    <message>
      <source>Land-cover map</source>
      <translation>Mapa de cobertura del suelo</translation>
    </message>
    <message>
      <source>A GeoTIFF of class codes, with its names and colours.</source>
      <translation>Un GeoTIFF de códigos de clase, con sus nombres y colores.</translation>
    </message>
    <message>
      <source>Confidence</source>
      <translation>Confianza</translation>
    </message>
    <message>
      <source>The probability of the mapped class, from 0 to 1. It is styled so that doubt stands out.</source>
      <translation>La probabilidad de la clase asignada, de 0 a 1. Su estilo hace resaltar las dudas.</translation>
    </message>
    <message>
      <source>Class probabilities</source>
      <translation>Probabilidades de clase</translation>
    </message>
    <message>
      <source>One band a class, from 0 to 1, before smoothing.</source>
      <translation>Una banda por clase, de 0 a 1, antes del suavizado.</translation>
    </message>
    <message>
      <source>The trained classifier, for mapping other images with “Map with a saved model”.</source>
      <translation>El clasificador entrenado, para procesar otras imágenes con «Cartografiar con un modelo guardado».</translation>
    </message>
    <message>
      <source>The heading of the report, such as the site and the client.</source>
      <translation>El encabezado del informe, por ejemplo el lugar y el cliente.</translation>
    </message>
    <message>
      <source>Title of the report</source>
      <translation>Título del informe</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Informe</translation>
    </message>
    <message>
      <source>HTML files (*.html)</source>
      <translation>Archivos HTML (*.html)</translation>
    </message>
    <message>
      <source>Map to polygons</source>
      <translation>Mapa a polígonos</translation>
    </message>
    <message>
      <source>polygonize,vectorize,sieve,minimum mapping unit,area</source>
      <translation>poligonizar,vectorizar,filtrar,unidad mínima cartografiable,superficie</translation>
    </message>
    <message>
      <source>Turns a class map into styled polygons, each with its class's code and name and its area in square metres.

The polygons cover the map without gaps or overlaps. They follow the pixels' edges, unless simplified.</source>
      <translation>Convierte un mapa de clases en polígonos con estilo, cada uno con el código y el nombre de su clase y su área en metros cuadrados.

Los polígonos cubren el mapa sin huecos ni solapes. Siguen los bordes de los píxeles, salvo que se simplifiquen.</translation>
    </message>
    <message>
      <source>A smaller patch joins its largest neighbour. 0 keeps every patch.</source>
      <translation>Una mancha más pequeña se une a su mayor vecina. 0 las conserva todas.</translation>
    </message>
    <message>
      <source>Codes or names, separated by commas. Empty for all classes.</source>
      <translation>Códigos o nombres, separados por comas. Vacío para todas las clases.</translation>
    </message>
    <message>
      <source>Only these classes</source>
      <translation>Solo estas clases</translation>
    </message>
    <message>
      <source>About 1.5 pixels removes the staircase, and keeps corners and each class's area. 0 is off.</source>
      <translation>Unos 1,5 píxeles quitan el escalonado y conservan las esquinas y el área de cada clase. 0 lo desactiva.</translation>
    </message>
    <message>
      <source>Simplify by (m)</source>
      <translation>Simplificar (m)</translation>
    </message>
    <message>
      <source>With the fields code, name and area_m2.</source>
      <translation>Con los campos code, name y area_m2.</translation>
    </message>
    <message>
      <source>Land-cover polygons</source>
      <translation>Polígonos de cobertura del suelo</translation>
    </message>
    <message>
      <source>Number of polygons</source>
      <translation>Número de polígonos</translation>
    </message>
    <message>
      <source>Draw random points to check</source>
      <translation>Sortear puntos para comprobar</translation>
    </message>
    <message>
      <source>accuracy,validation,stratified random sample,points,Stehman</source>
      <translation>exactitud,validación,muestreo aleatorio estratificado,puntos,Stehman</translation>
    </message>
    <message>
      <source>Draws a stratified random sample of points from a class map: the way to an accuracy that can be published.

Label the points without looking at the map, on the panel's Check page or in their field “reference”. Then give them to “Assess accuracy and areas”. They carry their design, so they also serve for a later map of the same area.</source>
      <translation>Extrae de un mapa de clases una muestra aleatoria estratificada de puntos: el camino hacia una exactitud publicable.

Etiquete los puntos sin mirar el mapa, en la página Comprobar del panel o en su campo «reference». Después páselos a «Evaluar exactitud y superficies». Llevan consigo su diseño, así que sirven también para un mapa posterior de la misma zona.</translation>
    </message>
    <message>
      <source>300 give a margin of about 4 points. Halving the margin takes four times as many.</source>
      <translation>300 dan un margen de unos 4 puntos. Para reducirlo a la mitad hacen falta cuatro veces más.</translation>
    </message>
    <message>
      <source>Number of points</source>
      <translation>Número de puntos</translation>
    </message>
    <message>
      <source>Points are shared by area, but even a rare class gets this many, as far as their number allows.</source>
      <translation>Los puntos se reparten por superficie, pero hasta una clase rara recibe esta cantidad, si el total lo permite.</translation>
    </message>
    <message>
      <source>Least points a class</source>
      <translation>Mínimo de puntos por clase</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Semilla aleatoria</translation>
    </message>
    <message>
      <source>The same seed gives the same points.</source>
      <translation>La misma semilla da los mismos puntos.</translation>
    </message>
    <message>
      <source>In random order, with an empty field “reference” for each point's true class.</source>
      <translation>En orden aleatorio, con un campo vacío «reference» para la clase real de cada punto.</translation>
    </message>
    <message>
      <source>Points to check</source>
      <translation>Puntos por comprobar</translation>
    </message>
    <message>
      <source>Expected margin of the accuracy</source>
      <translation>Margen previsto de la exactitud</translation>
    </message>
    <message>
      <source>Segment into regions</source>
      <translation>Segmentar en regiones</translation>
    </message>
    <message>
      <source>segmentation,superpixels,SLIC,mean shift,object-based</source>
      <translation>segmentación,superpíxeles,SLIC,mean shift,orientada a objetos</translation>
    </message>
    <message>
      <source>Divides an image into regions of similar colour, and numbers them from 1. A region that crosses from one tile to the next keeps its number.

SLIC gives compact superpixels of about equal size. Mean shift gives regions that follow whole objects.</source>
      <translation>Divide una imagen en regiones de color parecido y las numera desde 1. Una región que pasa de una tesela a la siguiente conserva su número.

SLIC da superpíxeles compactos de tamaño similar. Mean shift da regiones que siguen objetos enteros.</translation>
    </message>
    <message>
      <source>Regions</source>
      <translation>Regiones</translation>
    </message>
    <message>
      <source>A GeoTIFF of region numbers; 0 is nodata.</source>
      <translation>Un GeoTIFF de números de región; 0 significa sin datos.</translation>
    </message>
    <message>
      <source>Number of regions</source>
      <translation>Número de regiones</translation>
    </message>
    <message>
      <source>Smooth a class map</source>
      <translation>Suavizar un mapa de clases</translation>
    </message>
    <message>
      <source>smooth,speckle,majority filter,graph cut,regularisation</source>
      <translation>suavizar,moteado,filtro de mayoría,corte de grafos,regularización</translation>
    </message>
    <message>
      <source>Removes speckle from any class map or probability raster, from this plugin or another tool.

Unlike a majority filter, it can be guided by the image, so that boundaries settle on real edges. Probabilities give a better result than a class map, because doubtful pixels give way first.</source>
      <translation>Elimina el moteado de cualquier mapa de clases o ráster de probabilidades, de este complemento o de otra herramienta.

A diferencia de un filtro de mayoría, puede guiarse por la imagen, de modo que los límites se asienten en bordes reales. Las probabilidades dan mejor resultado que un mapa de clases, porque los píxeles dudosos ceden primero.</translation>
    </message>
    <message>
      <source>One band of class codes, or one band of probabilities for each class, on any scale from 0.</source>
      <translation>Una banda de códigos de clase, o una banda de probabilidades por clase, en cualquier escala desde 0.</translation>
    </message>
    <message>
      <source>Class map or probabilities</source>
      <translation>Mapa de clases o probabilidades</translation>
    </message>
    <message>
      <source>The image whose edges the boundaries should follow.</source>
      <translation>La imagen cuyos bordes deben seguir los límites.</translation>
    </message>
    <message>
      <source>Guide image</source>
      <translation>Imagen guía</translation>
    </message>
    <message>
      <source>Smoothed map</source>
      <translation>Mapa suavizado</translation>
    </message>
    <message>
      <source>semi-supervised,topic model,hyperspectral,Gibbs sampling</source>
      <translation>semisupervisada,modelo de temas,hiperespectral,muestreo de Gibbs</translation>
    </message>
    <message>
      <source>Good for many scattered training points, and for hyperspectral images.

It learns the image's typical colours (topics) from labelled and unlabelled pixels alike, and classifies each pixel by the mix of topics among its similar neighbours.</source>
      <translation>Adecuado para muchos puntos de entrenamiento dispersos y para imágenes hiperespectrales.

Aprende los colores típicos de la imagen (temas) de píxeles con y sin etiqueta, y clasifica cada píxel por la mezcla de temas entre sus vecinos parecidos.</translation>
    </message>
    <message>
      <source>supervised,tree of shapes,level sets,SVM</source>
      <translation>supervisada,árbol de formas,conjuntos de nivel,SVM</translation>
    </message>
    <message>
      <source>Good when classes of one colour differ in size, such as shadows and lakes, and you have many scattered training points.

It adds the area and perimeter of the most distinct shape around each pixel to its band values, and classifies them with a support vector machine.</source>
      <translation>Adecuado cuando clases del mismo color difieren en tamaño, como sombras y lagos, y hay muchos puntos de entrenamiento dispersos.

Añade a los valores de banda de cada píxel el área y el perímetro de la forma más marcada que lo rodea, y los clasifica con una máquina de vectores de soporte.</translation>
    </message>
    <message>
      <source>{path} is not a class map: its values are not whole-number class codes.</source>
      <translation>{path} no es un mapa de clases: sus valores no son códigos de clase enteros.</translation>
    </message>
    <message>
      <source>{path} is not a class map: it has more than {limit} different values.</source>
      <translation>{path} no es un mapa de clases: tiene más de {limit} valores distintos.</translation>
    </message>
    <message>
      <source>Reference pixels left out because the map has no data there: {count}.</source>
      <translation>Píxeles de referencia excluidos porque el mapa no tiene datos allí: {count}.</translation>
    </message>
    <message>
      <source>The reference has a class 0 that the map lacks. If 0 means unlabelled, set it as nodata.</source>
      <translation>La referencia tiene una clase 0 que falta en el mapa. Si 0 significa sin etiqueta, defínalo como valor sin datos.</translation>
    </message>
    <message>
      <source>These classes of the reference are nowhere on the map, so they count as errors: {names}.</source>
      <translation>Estas clases de la referencia no aparecen en el mapa, así que cuentan como errores: {names}.</translation>
    </message>
    <message>
      <source>These classes of the map are nowhere in the reference: {names}.</source>
      <translation>Estas clases del mapa no aparecen en la referencia: {names}.</translation>
    </message>
    <message>
      <source>The map's classes {codes} are all called “{name}”, and are assessed as one.</source>
      <translation>Las clases {codes} del mapa se llaman todas «{name}» y se evalúan como una sola.</translation>
    </message>
    <message>
      <source>None of the reference's class names ({names}) is a class name of the map. Choose a field that holds the map's codes, or name the classes in the map's style.</source>
      <translation>Ninguno de los nombres de clase de la referencia ({names}) es un nombre de clase del mapa. Elija un campo con los códigos del mapa, o nombre las clases en el estilo del mapa.</translation>
    </message>
    <message>
      <source>The reference gives these classes other codes than the map, so they are matched by name: {names}.</source>
      <translation>La referencia da a estas clases otros códigos que el mapa, así que se emparejan por nombre: {names}.</translation>
    </message>
    <message>
      <source>These classes have another name in the reference than in the map, and are matched by code: {names}.</source>
      <translation>Estas clases tienen en la referencia otro nombre que en el mapa y se emparejan por código: {names}.</translation>
    </message>
    <message>
      <source>The map has no class with these reference names, so they count as errors: {names}.</source>
      <translation>El mapa no tiene clases con estos nombres de la referencia, así que cuentan como errores: {names}.</translation>
    </message>
    <message>
      <source>The reference does not overlap the map's data. Check that both cover the same place, and their CRSs.</source>
      <translation>La referencia no se solapa con los datos del mapa. Compruebe que ambos cubren el mismo lugar, y sus SRC.</translation>
    </message>
    <message>
      <source>Labels that mean “cannot tell”, or that no class of the map can have, are read as missing: {count} ({labels}).</source>
      <translation>Las etiquetas que significan «no se sabe», o que ninguna clase del mapa puede tener, se leen como ausentes: {count} ({labels}).</translation>
    </message>
    <message>
      <source>Fixes were made to the map after the points were drawn. If the points showed where to fix, the accuracy is too high: draw new ones.</source>
      <translation>El mapa se retocó después de sortear los puntos. Si los puntos indicaron dónde retocar, la exactitud es demasiado alta: sortee otros nuevos.</translation>
    </message>
    <message>
      <source>{count} of the {drawn} points are gone from the layer, and are taken to have been clipped with the map. If any lay on this map, the estimates do not hold: give the whole layer instead.</source>
      <translation>Faltan en la capa {count} de los {drawn} puntos, y se supone que se recortaron junto con el mapa. Si alguno estaba en este mapa, las estimaciones no valen: use la capa completa.</translation>
    </message>
    <message>
      <source>{count} of the {drawn} points are gone from the layer: clipped, filtered or deleted. To assess part of a map, clip the map and keep all the points.</source>
      <translation>Faltan en la capa {count} de los {drawn} puntos: recortados, filtrados o borrados. Para evaluar parte de un mapa, recorte el mapa y conserve todos los puntos.</translation>
    </message>
    <message>
      <source>Points that were moved from where they were drawn, or have no single place: {count}. They are no longer random.</source>
      <translation>Puntos desplazados de donde se sortearon, o sin un lugar único: {count}. Ya no son aleatorios.</translation>
    </message>
    <message>
      <source>Points left out because they are marked “cannot tell” or have no label: {count}. They are not errors, but if they are the hard ones, the accuracy is too high.</source>
      <translation>Puntos excluidos por estar marcados «no se sabe» o no tener etiqueta: {count}. No son errores, pero si son los difíciles, la exactitud es demasiado alta.</translation>
    </message>
    <message>
      <source>Points that are gone, moved or without a label stand for over a third of the ground, so there is no interval and no adjusted area. Restore or label them, or draw a new sample.</source>
      <translation>Los puntos ausentes, desplazados o sin etiqueta representan más de un tercio del terreno, así que no hay intervalo ni superficie ajustada. Restáurelos o etiquételos, o sortee una nueva muestra.</translation>
    </message>
    <message>
      <source>The estimates come from the other points, and the intervals allow for any class at the {count} without a usable answer.</source>
      <translation>Las estimaciones proceden de los demás puntos, y los intervalos admiten cualquier clase en los {count} sin respuesta utilizable.</translation>
    </message>
    <message>
      <source>No labelled point stands for {share}% of the map, and the intervals allow for anything there.</source>
      <translation>Ningún punto etiquetado representa el {share} % del mapa, y los intervalos admiten allí cualquier cosa.</translation>
    </message>
    <message>
      <source>The map and the points cover different ground. The estimates hold only where both do, which the points put at about {share}% of the map.</source>
      <translation>El mapa y los puntos cubren terrenos distintos. Las estimaciones solo valen donde coinciden, que según los puntos es cerca del {share}% del mapa.</translation>
    </message>
    <message>
      <source>The map is larger than the area that was sampled, or reaches beyond it. The estimates hold only for the sampled part, {share}% of the map.</source>
      <translation>El mapa es mayor que la zona muestreada, o se sale de ella. Las estimaciones solo valen para la parte muestreada, el {share}% del mapa.</translation>
    </message>
    <message>
      <source>“{name}” holds the map's own class. Choose the field “reference”.</source>
      <translation>«{name}» contiene la clase del propio mapa. Elija el campo «reference».</translation>
    </message>
    <message>
      <source>No point of “{layer}” is labelled yet. Check them in the panel, or fill in “reference”.</source>
      <translation>Ningún punto de «{layer}» está etiquetado aún. Compruébelos en el panel, o rellene «reference».</translation>
    </message>
    <message>
      <source>The labels of “{layer}” must be class codes or names, not {values}.</source>
      <translation>Las etiquetas de «{layer}» deben ser códigos o nombres de clase, no {values}.</translation>
    </message>
    <message>
      <source>“{layer}” holds points of several samples, or copies of points. Assess one sample at a time.</source>
      <translation>«{layer}» contiene puntos de varias muestras, o puntos copiados. Evalúe una muestra cada vez.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” is a point where one was drawn. Use the points as they were, and check their CRS.</source>
      <translation>Ningún objeto de «{layer}» es un punto situado donde se sorteó. Use los puntos tal como eran, y compruebe su SRC.</translation>
    </message>
    <message>
      <source>Copies of points in “{layer}”: {count}. Each point counts once, and as unlabelled if its copies disagree.</source>
      <translation>Copias de puntos en «{layer}»: {count}. Cada punto cuenta una vez, y como sin etiqueta si sus copias discrepan.</translation>
    </message>
    <message>
      <source>Features of “{layer}” that are no longer points: {count}. Each counts as the point at its centre, so its label must be that point's.</source>
      <translation>Objetos de «{layer}» que ya no son puntos: {count}. Cada uno cuenta como el punto de su centro, así que su etiqueta debe ser la de ese punto.</translation>
    </message>
    <message>
      <source>Overall accuracy, with its 95% interval</source>
      <translation>Exactitud global, con su intervalo del 95 %</translation>
    </message>
    <message>
      <source>The map was checked at {count} random points, drawn within classes and weighted by area (Stehman 2014). The intervals allow for the luck of the draw, not for mistakes in labelling the points.</source>
      <translation>El mapa se comprobó en {count} puntos aleatorios, sorteados por clases y ponderados por superficie (Stehman 2014). Los intervalos cubren el azar del sorteo, no los errores al etiquetar los puntos.</translation>
    </message>
    <message>
      <source>Agreement at the points that are left</source>
      <translation>Concordancia en los puntos que quedan</translation>
    </message>
    <message>
      <source>These {count} points are no longer the random sample that was drawn. This is agreement at them, not the map's accuracy, and it has no interval.</source>
      <translation>Estos {count} puntos ya no son la muestra aleatoria que se sorteó. Esta es la concordancia en ellos, no la exactitud del mapa, y no tiene intervalo.</translation>
    </message>
    <message>
      <source>Agreement at the points</source>
      <translation>Concordancia en los puntos</translation>
    </message>
    <message>
      <source>These {count} points carry no sampling design. The adjusted figures (Olofsson et al. 2014) hold only if they are a probability sample: placed at random, over the map or within its classes. If they were chosen by eye, check the map at random points with the panel's Check page or vhr:sample.</source>
      <translation>Estos {count} puntos no llevan diseño de muestreo. Las cifras ajustadas (Olofsson et al. 2014) solo valen si son una muestra probabilística: situados al azar, en el mapa o dentro de sus clases. Si se eligieron a ojo, compruebe el mapa en puntos aleatorios con la página Comprobar del panel o con vhr:sample.</translation>
    </message>
    <message>
      <source>Agreement on the drawn polygons</source>
      <translation>Concordancia en los polígonos dibujados</translation>
    </message>
    <message>
      <source>This is agreement on the drawn polygons, not the map's accuracy, which is usually lower: people draw on clear examples. For a figure to publish, check the map at random points with the panel's Check page or vhr:sample.</source>
      <translation>Es la concordancia en los polígonos dibujados, no la exactitud del mapa, que suele ser menor: se dibuja sobre ejemplos claros. Para una cifra publicable, compruebe el mapa en puntos aleatorios con la página Comprobar del panel o con vhr:sample.</translation>
    </message>
    <message>
      <source>Agreement with the reference raster</source>
      <translation>Concordancia con el ráster de referencia</translation>
    </message>
    <message>
      <source>Every pixel with a reference is compared, which is {share} of the map, so there is no sampling interval. The figures say nothing of the rest, and are only as good as the reference.</source>
      <translation>Se compara cada píxel con referencia, el {share} del mapa, así que no hay intervalo de muestreo. Las cifras no dicen nada del resto y valen lo que valga la referencia.</translation>
    </message>
    <message>
      <source>Accuracy in the sampled part of the map, with its 95% interval</source>
      <translation>Exactitud en la parte muestreada del mapa, con su intervalo del 95%</translation>
    </message>
    <message>
      <source>Changed area, with its 95% interval</source>
      <translation>Área cambiada, con su intervalo del 95%</translation>
    </message>
    <message>
      <source>User's accuracy</source>
      <translation>Exactitud del usuario</translation>
    </message>
    <message>
      <source>Producer's accuracy</source>
      <translation>Exactitud del productor</translation>
    </message>
    <message>
      <source>Accuracy by class</source>
      <translation>Exactitud por clase</translation>
    </message>
    <message>
      <source>Agreement by class</source>
      <translation>Concordancia por clase</translation>
    </message>
    <message>
      <source>User's accuracy is the share of a mapped class that is right. Producer's accuracy is the share of a reference class that was found.</source>
      <translation>La exactitud del usuario es la parte correcta de una clase del mapa. La exactitud del productor es la parte de una clase de referencia que se ha encontrado.</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Total</translation>
    </message>
    <message>
      <source>Map (rows) against reference (columns)</source>
      <translation>Mapa (filas) frente a referencia (columnas)</translation>
    </message>
    <message>
      <source>Confusion matrix</source>
      <translation>Matriz de confusión</translation>
    </message>
    <message>
      <source>Counts are points, shaded by their share of the column. On the map's nodata, and counted apart: {count}.</source>
      <translation>Los recuentos son puntos, sombreados según su parte de la columna. Donde el mapa no tiene datos, y contados aparte: {count}.</translation>
    </message>
    <message>
      <source>Counts are pixels, shaded by their share of the column. Reference pixels on the map's nodata, counted apart: {count}.</source>
      <translation>Los recuentos son píxeles, sombreados según su parte de la columna. Píxeles de referencia en zonas sin datos del mapa, contados aparte: {count}.</translation>
    </message>
    <message>
      <source>Mapped area ({unit})</source>
      <translation>Superficie cartografiada ({unit})</translation>
    </message>
    <message>
      <source>Share of the map</source>
      <translation>Parte del mapa</translation>
    </message>
    <message>
      <source>Adjusted area ({unit})</source>
      <translation>Superficie ajustada ({unit})</translation>
    </message>
    <message>
      <source>Adjusted area in the sampled part ({unit})</source>
      <translation>Superficie ajustada en la parte muestreada ({unit})</translation>
    </message>
    <message>
      <source>The adjusted area corrects the mapped one for the map's errors, and has a 95% interval. Quote that one.</source>
      <translation>La superficie ajustada corrige la cartografiada según los errores del mapa y tiene un intervalo del 95 %. Cite esa.</translation>
    </message>
    <message>
      <source>These are the areas on the map, errors included.</source>
      <translation>Son las superficies del mapa, errores incluidos.</translation>
    </message>
    <message>
      <source>Adjusted figures have 95% intervals. They are undefined while a mapped class has no point.</source>
      <translation>Las cifras ajustadas tienen intervalos del 95 %. No están definidas mientras una clase del mapa carezca de puntos.</translation>
    </message>
    <message>
      <source>Adjusted producer's accuracy</source>
      <translation>Exactitud del productor ajustada</translation>
    </message>
    <message>
      <source>Areas</source>
      <translation>Superficies</translation>
    </message>
    <message>
      <source>{share} of “{reference}” is mapped as “{mapped}”.</source>
      <translation>El {share} de «{reference}» se cartografía como «{mapped}».</translation>
    </message>
    <message>
      <source>Feature id</source>
      <translation>Id del objeto</translation>
    </message>
    <message>
      <source>Labelled as</source>
      <translation>Etiquetado como</translation>
    </message>
    <message>
      <source>Looks like</source>
      <translation>Parece</translation>
    </message>
    <message>
      <source>Pixels mapped so</source>
      <translation>Píxeles así cartografiados</translation>
    </message>
    <message>
      <source>Doubt</source>
      <translation>Duda</translation>
    </message>
    <message>
      <source>None.</source>
      <translation>Ningún caso.</translation>
    </message>
    <message>
      <source>Improving the map</source>
      <translation>Cómo mejorar el mapa</translation>
    </message>
    <message>
      <source>Classes most confused</source>
      <translation>Clases que más se confunden</translation>
    </message>
    <message>
      <source>Draw more polygons where these classes are mistaken for each other, or merge them.</source>
      <translation>Dibuje más polígonos donde estas clases se confunden, o fusiónelas.</translation>
    </message>
    <message>
      <source>Training features that look mislabelled</source>
      <translation>Objetos de entrenamiento que parecen mal etiquetados</translation>
    </message>
    <message>
      <source>A model that had not seen these features mapped them as another class. Correct those that are wrong. One that is right shows an unusual part of its class: keep it, and draw more like it.</source>
      <translation>Un modelo que no había visto estos objetos los asignó a otra clase. Corrija los erróneos. Uno correcto muestra una parte poco común de su clase: consérvelo y dibuje más como él.</translation>
    </message>
    <message>
      <source>Too few polygons to be tested by cross-validation: {names}. Draw at least two of each.</source>
      <translation>Muy pocos polígonos para la validación cruzada: {names}. Dibuje al menos dos de cada clase.</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Método</translation>
    </message>
    <message>
      <source>Seconds</source>
      <translation>Segundos</translation>
    </message>
    <message>
      <source>± is the standard deviation between folds. Seconds are for training once and mapping the area shown below.</source>
      <translation>± es la desviación típica entre particiones. Los segundos son los de entrenar una vez y cartografiar la zona mostrada abajo.</translation>
    </message>
    <message>
      <source>TITLE can have at most {limit} characters.</source>
      <translation>TITLE admite como máximo {limit} caracteres.</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Fecha</translation>
    </message>
    <message>
      <source>undefined</source>
      <translation>no definido</translation>
    </message>
    <message>
      <source>Pixel size</source>
      <translation>Tamaño de píxel</translation>
    </message>
    <message>
      <source>Total area</source>
      <translation>Superficie total</translation>
    </message>
    <message>
      <source>Versions</source>
      <translation>Versiones</translation>
    </message>
    <message>
      <source>Settings and versions</source>
      <translation>Ajustes y versiones</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Mapa</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Clase</translation>
    </message>
    <message>
      <source>pixels</source>
      <translation>píxeles</translation>
    </message>
    <message>
      <source>The check points have lost these fields, or their names: {fields}. Restore them.</source>
      <translation>Los puntos de control han perdido estos campos, o sus nombres: {fields}. Restáurelos.</translation>
    </message>
    <message>
      <source>Point {row} of “{layer}” lacks its design: its field “{field}” holds “{value}”. Restore the value, or remove the point if it was added after the sample was drawn.</source>
      <translation>Al punto {row} de «{layer}» le falta su diseño: su campo «{field}» contiene «{value}». Restaure el valor, o elimine el punto si se añadió después de sortear la muestra.</translation>
    </message>
    <message>
      <source>The image has {count} bands, and the limit is {limit}. Choose fewer with the BANDS parameter.</source>
      <translation>La imagen tiene {count} bandas y el límite es {limit}. Elija menos con el parámetro BANDS.</translation>
    </message>
    <message>
      <source>The image must be an array of real numbers with the shape (bands, rows, columns).</source>
      <translation>La imagen debe ser una matriz de números reales con la forma (bandas, filas, columnas).</translation>
    </message>
    <message>
      <source>Among the class codes, these values are read as empty: {values}.</source>
      <translation>Entre los códigos de clase, estos valores se leen como vacíos: {values}.</translation>
    </message>
    <message>
      <source>The class field mixes codes with text. The codes are kept, and the text is numbered after them: {names}.</source>
      <translation>El campo de clase mezcla códigos y texto. Los códigos se conservan y el texto se numera a continuación: {names}.</translation>
    </message>
    <message>
      <source>The class {code} has several names ({names}). They are mapped as one class, called “{name}”.</source>
      <translation>La clase {code} tiene varios nombres ({names}). Se cartografían como una sola clase, llamada «{name}».</translation>
    </message>
    <message>
      <source>The classes {codes} are all called “{name}”. They are kept apart.</source>
      <translation>Las clases {codes} se llaman todas «{name}». Se mantienen separadas.</translation>
    </message>
    <message>
      <source>The class field holds fractional values such as {value}. Choose a field of whole-number codes or of class names.</source>
      <translation>El campo de clase contiene valores decimales, como {value}. Elija un campo de códigos enteros o de nombres de clase.</translation>
    </message>
    <message>
      <source>The class field has {count} different values, and the limit is {limit} classes. It looks like an id field: choose the field that holds the class.</source>
      <translation>El campo de clase tiene {count} valores distintos y el límite es de {limit} clases. Parece un campo de identificadores: elija el campo que contiene la clase.</translation>
    </message>
    <message>
      <source>The class code {value} does not fit in a raster. Use codes between -{limit} and {limit}.</source>
      <translation>El código de clase {value} no cabe en un ráster. Use códigos entre -{limit} y {limit}.</translation>
    </message>
    <message>
      <source>The values {spellings} differ only in case or spaces, and are read as one class, “{name}”.</source>
      <translation>Los valores {spellings} solo difieren en mayúsculas o espacios y se leen como una sola clase, «{name}».</translation>
    </message>
    <message>
      <source>Pixels left out because features of two classes overlap there: {count}.</source>
      <translation>Píxeles excluidos porque en ellos se solapan objetos de dos clases: {count}.</translation>
    </message>
    <message>
      <source>The fixes in “{layer}” need a field that holds their class, named one of: {names}.</source>
      <translation>Los retoques de «{layer}» necesitan un campo con su clase, llamado de una de estas formas: {names}.</translation>
    </message>
    <message>
      <source>No class field is given. Name the field that holds each feature's class.</source>
      <translation>No se ha indicado el campo de clase. Indique el campo que contiene la clase de cada objeto.</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no field “{name}”. Its fields are: {fields}.</source>
      <translation>La capa «{layer}» no tiene ningún campo «{name}». Sus campos son: {fields}.</translation>
    </message>
    <message>
      <source>The classes of “{layer}” are not in the encoding that it is read with, and cannot be told apart. Set the encoding under Layer Properties &gt; Source, or save the file as UTF-8.</source>
      <translation>Las clases de «{layer}» no están en la codificación con que se lee y no pueden distinguirse. Indique la codificación en Propiedades de la capa &gt; Fuente, o guarde el archivo en UTF-8.</translation>
    </message>
    <message>
      <source>The encoding of “{layer}” is in doubt, and its classes are read as: {names}. If they look wrong, set the encoding under Layer Properties &gt; Source, or save the file as UTF-8.</source>
      <translation>La codificación de «{layer}» es dudosa y sus clases se leen así: {names}. Si se ven mal, indique la codificación en Propiedades de la capa &gt; Fuente, o guarde el archivo en UTF-8.</translation>
    </message>
    <message>
      <source>A web map or a virtual layer is not an image file. Save the area that you need with “Capture web imagery” (vhr:capture), and use that.</source>
      <translation>Un mapa web o una capa virtual no es un archivo de imagen. Guarde el área que necesite con «Capturar imágenes web» (vhr:capture) y use ese archivo.</translation>
    </message>
    <message>
      <source>The image's bands are in another order. To match the model's ({names}), it is read as bands {bands}.</source>
      <translation>Las bandas de la imagen están en otro orden. Para coincidir con las del modelo ({names}), se leen las bandas {bands}.</translation>
    </message>
    <message>
      <source>The model was trained on the bands {names}, but is given {found}. If they differ, set their order with BANDS.</source>
      <translation>El modelo se entrenó con las bandas {names}, pero recibe {found}. Si difieren, indique su orden con BANDS.</translation>
    </message>
    <message>
      <source>MORE_BANDS are in another order than the model's, and are read as: {names}.</source>
      <translation>MORE_BANDS está en otro orden que en el modelo y se lee así: {names}.</translation>
    </message>
    <message>
      <source>The model was trained with the further bands {names}, but is given {found}. Check MORE_BANDS.</source>
      <translation>El modelo se entrenó con las bandas adicionales {names}, pero recibe {found}. Compruebe MORE_BANDS.</translation>
    </message>
    <message>
      <source>The Dask cluster failed: {reason}. See the logs of its scheduler and workers.</source>
      <translation>El clúster Dask ha fallado: {reason}. Consulte los registros de su planificador y sus trabajadores.</translation>
    </message>
    <message>
      <source>An image's address holds a password or a signature, and goes to the workers unencrypted. Use a tls:// scheduler, or give the workers their own credentials.</source>
      <translation>La dirección de una imagen contiene una contraseña o una firma, y llega sin cifrar a los trabajadores. Use un planificador tls:// o dé a los trabajadores sus propias credenciales.</translation>
    </message>
    <message>
      <source>{path} is another image there</source>
      <translation>allí {path} es otra imagen</translation>
    </message>
    <message>
      <source>A Dask worker lacks the pretrained network's weights. Call vhr_landcover.download_weights() once on each worker's machine.</source>
      <translation>A un trabajador de Dask le faltan los pesos de la red preentrenada. Llame una vez a vhr_landcover.download_weights() en la máquina de cada trabajador.</translation>
    </message>
    <message>
      <source>Mapping on {count} Dask workers.</source>
      <translation>Cartografiando con {count} trabajadores de Dask.</translation>
    </message>
    <message>
      <source>Waiting for a Dask worker to join.</source>
      <translation>Esperando a que se una un trabajador de Dask.</translation>
    </message>
    <message>
      <source>The Dask cluster has no workers. Start some with “dask worker” and run again.</source>
      <translation>El clúster Dask no tiene trabajadores. Inicie alguno con «dask worker» y vuelva a ejecutar.</translation>
    </message>
    <message>
      <source>A Dask worker has vhr-landcover {theirs}, but this is {ours}. Install the same version on every worker.</source>
      <translation>Un trabajador de Dask tiene vhr-landcover {theirs}, pero esta es la versión {ours}. Instale la misma versión en todos.</translation>
    </message>
    <message>
      <source>A Dask worker cannot import vhr-landcover: {reason}. Install it, and GDAL, on every worker.</source>
      <translation>Un trabajador de Dask no puede importar vhr-landcover: {reason}. Instálelo, junto con GDAL, en todos.</translation>
    </message>
    <message>
      <source>A Dask worker cannot use the image. Every worker must reach it at the same path or URL. ({reason})</source>
      <translation>Un trabajador de Dask no puede usar la imagen. Todos deben llegar a ella por la misma ruta o URL. ({reason})</translation>
    </message>
    <message>
      <source>SCHEDULER needs the Python package “distributed”, which cannot be imported: {reason}. Run “Check setup” (vhr:checksetup) with INSTALL_DASK=true, or leave SCHEDULER empty.</source>
      <translation>SCHEDULER necesita el paquete de Python «distributed», que no se puede importar: {reason}. Ejecute «Comprobar la instalación» (vhr:checksetup) con INSTALL_DASK=true, o deje SCHEDULER vacío.</translation>
    </message>
    <message>
      <source>Cannot reach the Dask scheduler at {address}: {reason}. Check the address and that it is running.</source>
      <translation>No se puede contactar con el planificador de Dask en {address}: {reason}. Compruebe la dirección y que esté en marcha.</translation>
    </message>
    <message>
      <source>The input holds only nodata, so the map is empty.</source>
      <translation>La entrada no contiene datos, así que el mapa queda vacío.</translation>
    </message>
    <message>
      <source>The model was trained with {expected} further bands, and is given {found}. Give their files as MORE_BANDS.</source>
      <translation>El modelo se entrenó con {expected} bandas adicionales y recibe {found}. Indique sus archivos en MORE_BANDS.</translation>
    </message>
    <message>
      <source>The image has a flat border, which this model maps as ground. To leave it out, set its value as nodata, or train again.</source>
      <translation>La imagen tiene un borde uniforme, que este modelo cartografía como terreno. Para excluirlo, declare su valor como sin datos, o vuelva a entrenar.</translation>
    </message>
    <message>
      <source>The model was trained at a pixel size of {trained} m, and this image's is {found} m. Textures will look different: set PIXEL_SIZE to {trained}, or train on this image.</source>
      <translation>El modelo se entrenó con píxeles de {trained} m y los de esta imagen miden {found} m. Las texturas se verán distintas: ponga PIXEL_SIZE a {trained}, o entrene con esta imagen.</translation>
    </message>
    <message>
      <source>The model was trained on {expected} bands, but this image gives {found}. Use an image with the same bands, or choose them with BANDS.</source>
      <translation>El modelo se entrenó con {expected} bandas, pero esta imagen da {found}. Use una imagen con las mismas bandas, o elíjalas con BANDS.</translation>
    </message>
    <message>
      <source>The model was trained with a height model. Give this image's as HEIGHT.</source>
      <translation>El modelo se entrenó con un modelo de alturas. Indique el de esta imagen en HEIGHT.</translation>
    </message>
    <message>
      <source>The model was trained with a terrain model. Give this image's as GROUND.</source>
      <translation>El modelo se entrenó con un modelo del terreno. Indique el de esta imagen en GROUND.</translation>
    </message>
    <message>
      <source>The model was trained without {name}, so it is not used.</source>
      <translation>El modelo se entrenó sin {name}, así que no se usa.</translation>
    </message>
    <message>
      <source>Mapping at the model's own pixel size, {size} m.</source>
      <translation>Se cartografía al tamaño de píxel del modelo, {size} m.</translation>
    </message>
    <message>
      <source>The model's tile size does not fit in memory. With smaller tiles, a few pixels may differ.</source>
      <translation>El tamaño de tesela del modelo no cabe en memoria. Con teselas más pequeñas, algunos píxeles pueden cambiar.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE is not applied: the values are calibrated, as reflectance is, and it would harm them.</source>
      <translation>MATCH_EXPOSURE no se aplica: los valores están calibrados, como la reflectancia, y los perjudicaría.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE leaves the calibrated values of {paths} as they are.</source>
      <translation>MATCH_EXPOSURE deja como están los valores calibrados de {paths}.</translation>
    </message>
    <message>
      <source>MATCH_EXPOSURE needs bands of brightness, and {path} has one that is not positive. Switch it off.</source>
      <translation>MATCH_EXPOSURE requiere bandas de brillo, y {path} tiene una que no es positiva. Desactívelo.</translation>
    </message>
    <message>
      <source>The values of {path} are multiplied by {gain} to match exposures.</source>
      <translation>Los valores de {path} se multiplican por {gain} para igualar las exposiciones.</translation>
    </message>
    <message>
      <source>{path} seems to hold reflectance or other calibrated values, which a factor of {gain} would harm. If it does, train and map without MATCH_EXPOSURE.</source>
      <translation>{path} parece contener reflectancia u otros valores calibrados, que un factor de {gain} perjudicaría. Si es así, entrene y clasifique sin MATCH_EXPOSURE activado.</translation>
    </message>
    <message>
      <source>{path} seems to differ from the training image in its ground, not in its light, so a factor of {gain} may harm. Compare with the map of a model that is trained without MATCH_EXPOSURE.</source>
      <translation>{path} parece diferir de la imagen de entrenamiento en el terreno, no en la luz, así que un factor de {gain} puede perjudicar. Compare con el mapa de un modelo entrenado sin MATCH_EXPOSURE activado.</translation>
    </message>
    <message>
      <source>{path} is turned into metres as it declares: scale {scale}, offset {offset}.</source>
      <translation>{path} se convierte a metros según lo que declara: escala {scale}, desplazamiento {offset}.</translation>
    </message>
    <message>
      <source>{path} declares a scale of {scale} and an offset of {offset} to give metres, but this model is from an earlier release and reads heights as they are stored. If its own heights had another unit, train again.</source>
      <translation>{path} declara una escala de {scale} y un desplazamiento de {offset} para dar metros, pero este modelo es de una versión anterior y lee las alturas tal como están guardadas. Si sus alturas tenían otra unidad, vuelva a entrenar.</translation>
    </message>
    <message>
      <source>{path} holds {value}, far from its other heights but not tagged as nodata, and it is read as a gap. If it is a real height, switch off DETECT_FILL.</source>
      <translation>{path} contiene {value}, lejos de sus otras alturas pero sin marcar como sin datos, y se lee como un hueco. Si es una altura real, desactive DETECT_FILL.</translation>
    </message>
    <message>
      <source>HEIGHT is in the vertical datum “{surface}” and GROUND in “{terrain}”, so their difference is offset. Warp one to the other's datum.</source>
      <translation>HEIGHT está en el datum vertical «{surface}» y GROUND en «{terrain}», así que su diferencia está desplazada. Reproyecte uno al datum del otro.</translation>
    </message>
    <message>
      <source>On the lowest parts of {path}, HEIGHT less GROUND is {found} m, where about {expected} m is expected. Check that both have the same vertical datum and unit, and that HEIGHT is a surface model, not a canopy model.</source>
      <translation>En las partes más bajas de {path}, HEIGHT menos GROUND da {found} m, donde se esperan unos {expected} m. Compruebe que ambos tienen el mismo datum vertical y la misma unidad, y que HEIGHT es un modelo de superficie, no de dosel.</translation>
    </message>
    <message>
      <source>The heights are unlike the model's: they reach {found} m above the ground, against {trained} m. If they are in another unit, such as feet or centimetres, declare it in the file or convert them.</source>
      <translation>Las alturas no se parecen a las del modelo: llegan a {found} m sobre el suelo, frente a {trained} m. Si están en otra unidad, como pies o centímetros, declárela en el archivo o conviértalas.</translation>
    </message>
    <message>
      <source>The heights reach {found} m above the ground. If they are in another unit, such as feet or centimetres, declare it in the file or convert them.</source>
      <translation>Las alturas llegan a {found} m sobre el suelo. Si están en otra unidad, como pies o centímetros, declárela en el archivo o conviértalas.</translation>
    </message>
    <message>
      <source>{path} has {count} bands, but a class map has one. Choose the map, not the image or the probabilities.</source>
      <translation>{path} tiene {count} bandas, pero un mapa de clases tiene una. Elija el mapa, no la imagen ni las probabilidades.</translation>
    </message>
    <message>
      <source>{path} declares a scale or an offset. Its class codes are read as stored, and may differ from those that QGIS shows.</source>
      <translation>{path} declara una escala o un desplazamiento. Sus códigos de clase se leen tal como están guardados, y pueden diferir de los que muestra QGIS.</translation>
    </message>
    <message>
      <source>The project's legend for {path} is out of date, so the file's own is used.</source>
      <translation>La leyenda de {path} en el proyecto está anticuada, así que se usa la del archivo.</translation>
    </message>
    <message>
      <source>“{name}” is drawn on what looks like fill round the image, so that is mapped as ground.</source>
      <translation>«{name}» está dibujada sobre lo que parece relleno alrededor de la imagen, así que este se cartografía como terreno.</translation>
    </message>
    <message>
      <source>No training feature lies on the image. Check that both cover the same place, and their CRSs.</source>
      <translation>Ningún objeto de entrenamiento cae en la imagen. Compruebe que ambos cubren el mismo lugar, y sus SRC.</translation>
    </message>
    <message>
      <source>No training feature lies on {path}, so nothing is learned from it.</source>
      <translation>Ningún objeto de entrenamiento cae en {path}, así que no se aprende nada de ella.</translation>
    </message>
    <message>
      <source>{band} holds {value}, far from its other values. If that is fill, set it as the nodata value.</source>
      <translation>{band} contiene {value}, lejos de sus otros valores. Si es relleno, defínalo como valor sin datos.</translation>
    </message>
    <message>
      <source>The values of {bands} fit the training image's much better in another order. Check BANDS and MORE_BANDS.</source>
      <translation>Los valores de {bands} se ajustan mucho mejor a los de la imagen de entrenamiento en otro orden. Revise BANDS y MORE_BANDS.</translation>
    </message>
    <message>
      <source>The values of {bands} are unlike the training image's (mean {found} against {trained}). Check their scale, offset, unit and order, or train on this image.</source>
      <translation>Los valores de {bands} no se parecen a los de la imagen de entrenamiento (media {found} frente a {trained}). Revise su escala, desplazamiento, unidad y orden, o entrene con esta imagen.</translation>
    </message>
    <message>
      <source>Mapping in tiles of {size} pixels. Tiles: {count}. Threads: {threads}.</source>
      <translation>Cartografiando en teselas de {size} píxeles. Teselas: {count}. Hilos: {threads}.</translation>
    </message>
    <message>
      <source>Fixes set {count} pixels, {share}% of the map, and changed the class of {changed}.</source>
      <translation>Los retoques fijaron {count} píxeles, el {share} % del mapa, y cambiaron la clase de {changed}.</translation>
    </message>
    <message>
      <source>Compiling for this computer. It takes up to half a minute, and happens once for each algorithm.</source>
      <translation>Compilando para este equipo. Tarda hasta medio minuto y ocurre una vez por algoritmo.</translation>
    </message>
    <message>
      <source>Tiles of {size} pixels need about {needed} MB of memory, and {free} MB are free. Lower TILE_SIZE, or close other programs.</source>
      <translation>Las teselas de {size} píxeles necesitan unos {needed} MB de memoria y hay {free} MB libres. Reduzca TILE_SIZE o cierre otros programas.</translation>
    </message>
    <message>
      <source>The Python package PyMaxflow cannot be imported ({reason}), so graph cuts use SciPy, which is slower. “Check setup” (vhr:checksetup) can install it on most systems.</source>
      <translation>No se puede importar el paquete de Python PyMaxflow ({reason}), así que los cortes de grafos usan SciPy, que es más lento. «Comprobar la instalación» (vhr:checksetup) puede instalarlo en la mayoría de los sistemas.</translation>
    </message>
    <message>
      <source>The computer ran out of memory. Lower TILE_SIZE or THREADS.</source>
      <translation>El equipo se ha quedado sin memoria. Reduzca TILE_SIZE o THREADS.</translation>
    </message>
    <message>
      <source>About {share}% of the image has no height. Small gaps are bridged, but wide ones are taken as level with the ground.</source>
      <translation>En torno al {share} % de la imagen carece de altura. Las lagunas pequeñas se salvan, pero las amplias se toman a ras del suelo.</translation>
    </message>
    <message>
      <source>The image has no data: every pixel is nodata in at least one band. Check its nodata values.</source>
      <translation>La imagen no tiene datos: a cada píxel le faltan en al menos una banda. Compruebe sus valores sin datos.</translation>
    </message>
    <message>
      <source>No training feature lies on the image's data. Those on the image lie where it is nodata, or under a feature of another class.</source>
      <translation>Ningún objeto de entrenamiento cae en los datos de la imagen. Los que caen en ella están donde no hay datos, o bajo un objeto de otra clase.</translation>
    </message>
    <message>
      <source>These classes have no usable pixel on the image and are left out of the map: {names}.</source>
      <translation>Estas clases no tienen ningún píxel utilizable en la imagen y quedan fuera del mapa: {names}.</translation>
    </message>
    <message>
      <source>Only one class, “{name}”, lies on the image. Draw features for at least two classes.</source>
      <translation>Solo una clase, «{name}», cae sobre la imagen. Dibuje objetos de al menos dos clases.</translation>
    </message>
    <message>
      <source>Training pixels: {counts}.</source>
      <translation>Píxeles de entrenamiento: {counts}.</translation>
    </message>
    <message>
      <source>Training pixels left out because the image has no data there: {count}.</source>
      <translation>Píxeles de entrenamiento excluidos porque la imagen no tiene datos allí: {count}.</translation>
    </message>
    <message>
      <source>The image, {path}, is a map or another result of this plugin. Choose the photo as the image.</source>
      <translation>La imagen, {path}, es un mapa u otro resultado de este complemento. Elija la foto como imagen.</translation>
    </message>
    <message>
      <source>{path} is a picture or has several bands. A height model has one band of heights.</source>
      <translation>{path} es una ilustración o tiene varias bandas. Un modelo de alturas tiene una sola banda de alturas.</translation>
    </message>
    <message>
      <source>A flat border of the value {value} covers {share}% of the image, and is read as nodata. If it is real ground, switch off DETECT_FILL.</source>
      <translation>Un borde uniforme de valor {value} cubre el {share} % de la imagen y se lee como sin datos. Si es terreno real, desactive DETECT_FILL.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its pixel size in metres is unknown. Assign one, or set PIXEL_SIZE to 0.</source>
      <translation>{path} no tiene SRC, así que se desconoce su tamaño de píxel en metros. Asígnele uno, o ponga PIXEL_SIZE a 0.</translation>
    </message>
    <message>
      <source>PIXEL_SIZE is {asked} m, too far from the {own} m of {path}. Give it in metres.</source>
      <translation>PIXEL_SIZE es {asked} m, demasiado lejos de los {own} m de {path}. Indíquelo en metros.</translation>
    </message>
    <message>
      <source>{path} does not overlap {image}. Check their CRSs, or give a virtual raster that covers every image.</source>
      <translation>{path} no se solapa con {image}. Compruebe sus SRC, o indique un ráster virtual que cubra todas las imágenes.</translation>
    </message>
    <message>
      <source>As published: {settings}.</source>
      <translation>Tal como se publicó: {settings}.</translation>
    </message>
    <message>
      <source>As you gave them, and not as published: {settings}.</source>
      <translation>Tal como usted los indicó, y no como se publicaron: {settings}.</translation>
    </message>
    <message>
      <source>Samples of different classes lie about {spacing} pixels apart, so smoothing is eased to {share}%.</source>
      <translation>Las muestras de clases distintas están a unos {spacing} píxeles, así que el suavizado se reduce al {share} %.</translation>
    </message>
    <message>
      <source>{path} is resampled to the image's pixel size, {size} m.</source>
      <translation>{path} se remuestrea al tamaño de píxel de la imagen, {size} m.</translation>
    </message>
    <message>
      <source>The training image {path} has {found} bands, but the image has {expected}. They must have the same bands.</source>
      <translation>La imagen de entrenamiento {path} tiene {found} bandas, pero la imagen tiene {expected}. Deben tener las mismas bandas.</translation>
    </message>
    <message>
      <source>{path} declares a scale, and the training image did not. Its values fit the training image's without that scale, so it is not applied.</source>
      <translation>{path} declara una escala, y la imagen de entrenamiento no lo hacía. Sus valores se ajustan a los de la imagen de entrenamiento sin esa escala, así que no se aplica.</translation>
    </message>
    <message>
      <source>{path} is brought to the training image's units: scale {scale}, offset {offset}.</source>
      <translation>{path} se lleva a las unidades de la imagen de entrenamiento: escala {scale}, desplazamiento {offset}.</translation>
    </message>
    <message>
      <source>Validation overlaps training on {count} pixels, which flatters the accuracy. Draw them apart.</source>
      <translation>La validación se solapa con el entrenamiento en {count} píxeles, lo que infla la exactitud. Dibújelos por separado.</translation>
    </message>
    <message>
      <source>Validation overlaps the fixes on {count} pixels, which flatters the accuracy. Use random points.</source>
      <translation>La validación se solapa con los retoques en {count} píxeles, lo que infla la exactitud. Use puntos aleatorios.</translation>
    </message>
    <message>
      <source>Cross-validating by polygon for the report.</source>
      <translation>Validación cruzada por polígono para el informe.</translation>
    </message>
    <message>
      <source>Land-cover map: {method}</source>
      <translation>Mapa de cobertura del suelo: {method}</translation>
    </message>
    <message>
      <source>Algorithm</source>
      <translation>Algoritmo</translation>
    </message>
    <message>
      <source>It is measured against the validation layer “{layer}”.</source>
      <translation>Se mide frente a la capa de validación «{layer}».</translation>
    </message>
    <message>
      <source>It comes from cross-validation by polygon: the whole method, smoothing included, was trained {folds} times, each time without the polygons that it was then tested on.</source>
      <translation>Procede de una validación cruzada por polígonos: todo el método, suavizado incluido, se entrenó {folds} veces, cada vez sin los polígonos con que luego se probó.</translation>
    </message>
    <message>
      <source>Overall accuracy {overall}%, mean F1 {f1}%, on {count} pixels.</source>
      <translation>Exactitud global del {overall} %, F1 medio del {f1} %, en {count} píxeles.</translation>
    </message>
    <message>
      <source>Its 95% interval is from {low}% to {high}%.</source>
      <translation>Su intervalo del 95 % va del {low} % al {high} %.</translation>
    </message>
    <message>
      <source>These figures are for the sampled part of the map only.</source>
      <translation>Estas cifras solo se refieren a la parte muestreada del mapa.</translation>
    </message>
    <message>
      <source>The images differ much in brightness (means from {low} to {high}). If the ground is alike, check their scales and offsets.</source>
      <translation>Las imágenes difieren mucho en brillo (medias de {low} a {high}). Si el terreno es parecido, revise sus escalas y desplazamientos.</translation>
    </message>
    <message>
      <source>The images differ much in brightness (means from {low} to {high}). If the ground is alike and only the light differs, switch on MATCH_EXPOSURE.</source>
      <translation>Las imágenes difieren mucho en brillo (medias de {low} a {high}). Si el terreno es parecido y solo cambia la luz, active MATCH_EXPOSURE.</translation>
    </message>
    <message>
      <source>This image's value range differs much from the training image's (mean {found} against {trained}). If the ground is alike, check its scale and offset; otherwise train on this image.</source>
      <translation>El rango de valores de esta imagen difiere mucho del de la imagen de entrenamiento (media {found} frente a {trained}). Si el terreno es parecido, revise su escala y su desplazamiento; si no, entrene con esta imagen.</translation>
    </message>
    <message>
      <source>This image's value range differs much from the training image's (mean {found} against {trained}). If the ground is alike and only the light differs, switch on MATCH_EXPOSURE; otherwise train on this image.</source>
      <translation>El rango de valores de esta imagen difiere mucho del de la imagen de entrenamiento (media {found} frente a {trained}). Si el terreno es parecido y solo cambia la luz, active MATCH_EXPOSURE; si no, entrene con esta imagen.</translation>
    </message>
    <message>
      <source>Credentials in the path of {path} need GDAL 3.5 or later. Set them as environment variables instead.</source>
      <translation>Las credenciales en la ruta de {path} requieren GDAL 3.5 o posterior. Defínalas como variables de entorno.</translation>
    </message>
    <message>
      <source>The raster or the layer “{layer}” has no CRS, so coordinates are taken as they are.</source>
      <translation>El ráster o la capa «{layer}» no tiene SRC, así que las coordenadas se toman tal cual.</translation>
    </message>
    <message>
      <source>Cannot reproject {path}: {reason}. Check the CRS of both inputs.</source>
      <translation>No se puede reproyectar {path}: {reason}. Compruebe el SRC de ambas entradas.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be lined up with the other input, because a raster is placed by a sensor model (RPC) only. Warp it to a regular grid first.</source>
      <translation>No se puede alinear «{layer}» con la otra entrada, porque un ráster solo está situado por un modelo de sensor (RPC). Reproyéctelo primero a una cuadrícula regular.</translation>
    </message>
    <message>
      <source>Cannot read {path}: {reason}. Check that the file exists and is complete, or export it again.</source>
      <translation>No se puede leer {path}: {reason}. Compruebe que el archivo existe y está completo, o expórtelo de nuevo.</translation>
    </message>
    <message>
      <source>Cannot write {path}: {reason}. Check the folder's permissions and free space.</source>
      <translation>No se puede escribir {path}: {reason}. Compruebe los permisos de la carpeta y el espacio libre.</translation>
    </message>
    <message>
      <source>The model is larger than the limit of {limit} MB. Use fewer classes or lighter settings.</source>
      <translation>El modelo supera el límite de {limit} MB. Use menos clases o ajustes más ligeros.</translation>
    </message>
    <message>
      <source>{path} is damaged or is not a VHR Land Cover model ({detail}). Save the model again.</source>
      <translation>{path} está dañado o no es un modelo de VHR Land Cover ({detail}). Guarde el modelo de nuevo.</translation>
    </message>
    <message>
      <source>{path} was saved by a newer version of VHR Land Cover. Update the plugin.</source>
      <translation>{path} se guardó con una versión más reciente de VHR Land Cover. Actualice el complemento.</translation>
    </message>
    <message>
      <source>Cannot look into the folder {path}.</source>
      <translation>No se puede examinar la carpeta {path}.</translation>
    </message>
    <message>
      <source>{path} holds more than {limit} files. Choose the folder of the tiles itself.</source>
      <translation>{path} contiene más de {limit} archivos. Elija la propia carpeta de las teselas.</translation>
    </message>
    <message>
      <source>The tiles span {width} × {height} pixels, and the limit is {limit} gigapixels. The farthest is {path}. Choose tiles of one place.</source>
      <translation>Las teselas abarcan {width} × {height} píxeles, y el límite es de {limit} gigapíxeles. La más lejana es {path}. Elija teselas de un solo lugar.</translation>
    </message>
    <message>
      <source>Tiles of {path} are gone, or have another place, size or bands than when it was made: {names}. Choose the tiles again.</source>
      <translation>Hay teselas de {path} que ya no están, o que tienen otro lugar, tamaño o bandas que cuando se creó: {names}. Vuelva a elegir las teselas.</translation>
    </message>
    <message>
      <source>The mosaic lacks tiles that did not fit ({count}): {names}.</source>
      <translation>Al mosaico le faltan teselas que no encajaban ({count}): {names}.</translation>
    </message>
    <message>
      <source>another CRS ({own}, not {usual})</source>
      <translation>otro SRC ({own}, no {usual})</translation>
    </message>
    <message>
      <source>another number of bands ({own}, not {usual})</source>
      <translation>otro número de bandas ({own}, no {usual})</translation>
    </message>
    <message>
      <source>bands in another order</source>
      <translation>bandas en otro orden</translation>
    </message>
    <message>
      <source>another data type ({own}, not {usual})</source>
      <translation>otro tipo de datos ({own}, no {usual})</translation>
    </message>
    <message>
      <source>values with another scale or offset</source>
      <translation>valores con otra escala o desplazamiento</translation>
    </message>
    <message>
      <source>a grid that is turned or flipped</source>
      <translation>una cuadrícula girada o invertida</translation>
    </message>
    <message>
      <source>another pixel size ({own}, not {usual})</source>
      <translation>otro tamaño de píxel ({own}, no {usual})</translation>
    </message>
    <message>
      <source>{path} is slow to read, and there is no room for a temporary copy. Convert it to a tiled GeoTIFF.</source>
      <translation>{path} es lento de leer y no hay espacio para una copia temporal. Conviértalo en un GeoTIFF con teselas.</translation>
    </message>
    <message>
      <source>Decoding {path} once, into a temporary file of {size} MB.</source>
      <translation>Se descodifica {path} una vez, en un archivo temporal de {size} MB.</translation>
    </message>
    <message>
      <source>{path} has pixels of no size. Repair its georeferencing.</source>
      <translation>Los píxeles de {path} no tienen tamaño. Repare su georreferenciación.</translation>
    </message>
    <message>
      <source>{path} holds {count} images, and only the first is read. To use another, give its name, such as {name}.</source>
      <translation>{path} contiene {count} imágenes y solo se lee la primera. Para usar otra, indique su nombre, como {name}.</translation>
    </message>
    <message>
      <source>{path} holds several rasters or none. Load the one that you need and choose it.</source>
      <translation>{path} contiene varios rásteres o ninguno. Cargue el que necesite y elíjalo.</translation>
    </message>
    <message>
      <source>{path} is placed by control points only. Warp it to a regular grid first.</source>
      <translation>{path} solo está situado mediante puntos de control. Rectifíquelo antes a una cuadrícula regular.</translation>
    </message>
    <message>
      <source>There is no band {band}: the image has {count}. Correct the BANDS parameter.</source>
      <translation>No existe la banda {band}: la imagen tiene {count}. Corrija el parámetro BANDS.</translation>
    </message>
    <message>
      <source>{path} holds complex values. Convert it to amplitude or intensity first.</source>
      <translation>{path} contiene valores complejos. Conviértalo antes a amplitud o intensidad.</translation>
    </message>
    <message>
      <source>Band {band} is tagged as alpha and is read as transparency. To use it as data, list it in BANDS.</source>
      <translation>La banda {band} está marcada como alfa y se lee como transparencia. Para usarla como datos, inclúyala en BANDS.</translation>
    </message>
    <message>
      <source>Band {band} is tagged as alpha but is read as image data, such as near-infrared. To leave it out, list the other bands in BANDS.</source>
      <translation>La banda {band} está marcada como alfa, pero se lee como datos de imagen, por ejemplo infrarrojo cercano. Para excluirla, indique las demás bandas en BANDS.</translation>
    </message>
    <message>
      <source>Cannot replace {path}, because it is open in QGIS or in another program. Remove its layer from the project, close the other program, or choose another name.</source>
      <translation>No se puede reemplazar {path} porque está abierto en QGIS o en otro programa. Quite su capa del proyecto, cierre el otro programa o elija otro nombre.</translation>
    </message>
    <message>
      <source>Cannot write {path}: {reason}. The earlier file is kept as {backup}.</source>
      <translation>No se puede escribir {path}: {reason}. El archivo anterior se conserva como {backup}.</translation>
    </message>
    <message>
      <source>The output {path} is also an input. Choose another name for it.</source>
      <translation>La salida {path} es también una entrada. Elija otro nombre.</translation>
    </message>
    <message>
      <source>The output {path} is not on a disk. Give the path of an ordinary file.</source>
      <translation>La salida {path} no está en un disco. Indique la ruta de un archivo normal.</translation>
    </message>
    <message>
      <source>Two outputs have the same path, {path}. Give each its own name.</source>
      <translation>Dos salidas tienen la misma ruta, {path}. Dé a cada una su propio nombre.</translation>
    </message>
    <message>
      <source>The output {path} is a folder or a device. Give a file name.</source>
      <translation>La salida {path} es una carpeta o un dispositivo. Indique un nombre de archivo.</translation>
    </message>
    <message>
      <source>Rasters are written as GeoTIFF. End the name of {path} with .tif.</source>
      <translation>Los rásteres se escriben como GeoTIFF. Termine el nombre de {path} en .tif.</translation>
    </message>
    <message>
      <source>Row {row} of “{layer}” has “{value}” in its column “{field}”, which is no coordinate. Correct it.</source>
      <translation>La fila {row} de «{layer}» tiene «{value}» en su columna «{field}», y eso no es una coordenada. Corríjala.</translation>
    </message>
    <message>
      <source>“{layer}” has lost these fields of its design, so its points count as plain ones: {fields}.</source>
      <translation>«{layer}» ha perdido estos campos de su diseño, así que sus puntos cuentan como puntos corrientes: {fields}.</translation>
    </message>
    <message>
      <source>The mask {path} has several bands, and only the first is read.</source>
      <translation>La máscara {path} tiene varias bandas y solo se lee la primera.</translation>
    </message>
    <message>
      <source>The mask leaves nothing to map. Use polygons that overlap the image, or a raster that is not 0 there.</source>
      <translation>La máscara no deja nada que cartografiar. Use polígonos que se solapen con la imagen, o un ráster que no sea 0 en ella.</translation>
    </message>
    <message>
      <source>“{layer}” is a table without geometry. Name its columns of coordinates X and Y, lon and lat, or WKT, or load it with Layer &gt; Add Delimited Text Layer.</source>
      <translation>«{layer}» es una tabla sin geometría. Llame a sus columnas de coordenadas X e Y, lon y lat, o WKT, o cárguela con Capa &gt; Añadir capa de texto delimitado.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” has both a class and a geometry. Draw some, or fill in their class.</source>
      <translation>Ningún objeto de «{layer}» tiene a la vez clase y geometría. Dibuje algunos, o rellene su clase.</translation>
    </message>
    <message>
      <source>{path} is placed by a sensor model (RPC) only. Warp it to a regular grid first.</source>
      <translation>{path} solo está situado por un modelo de sensor (RPC). Reproyéctelo antes a una malla regular.</translation>
    </message>
    <message>
      <source>{path} has no georeferencing, so “{layer}” does not lie on it. Georeference it, or restore its world file.</source>
      <translation>{path} no está georreferenciado, así que «{layer}» no cae en él. Georreferéncielo, o restaure su archivo de georreferencia.</translation>
    </message>
    <message>
      <source>“{layer}” has the coordinates of {path} but another CRS, so one of the two CRSs is wrong. Assign the right one.</source>
      <translation>«{layer}» tiene las coordenadas de {path} pero otro SRC, así que uno de los dos SRC es erróneo. Asigne el correcto.</translation>
    </message>
    <message>
      <source>“{layer}” lies on {path} only if x and y are exchanged. Swap its coordinates.</source>
      <translation>«{layer}» solo cae en {path} si se intercambian x e y. Intercambie sus coordenadas.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” lies on {path}, and {unplaced} has no CRS. Assign its CRS.</source>
      <translation>Ningún objeto de «{layer}» cae en {path}, y {unplaced} no tiene SRC. Asígnele su SRC.</translation>
    </message>
    <message>
      <source>OVERRIDES has {count} features, and the limit is {limit}. Dissolve them by class.</source>
      <translation>OVERRIDES tiene {count} objetos, y el límite es {limit}. Disuélvalos por clase.</translation>
    </message>
    <message>
      <source>No feature of “{layer}” lies on the image, so nothing is fixed.</source>
      <translation>Ningún objeto de «{layer}» está sobre la imagen, así que no se retoca nada.</translation>
    </message>
    <message>
      <source>The fixes in “{layer}” have classes that the map lacks: {names}. Its classes are: {known}. Correct them, or draw a training feature of each.</source>
      <translation>Los retoques de «{layer}» tienen clases que el mapa no tiene: {names}. Sus clases son: {known}. Corríjalas, o dibuje un objeto de entrenamiento de cada una.</translation>
    </message>
    <message>
      <source>Features of “{layer}” skipped because their class is empty: {count}.</source>
      <translation>Objetos de «{layer}» omitidos por tener la clase vacía: {count}.</translation>
    </message>
    <message>
      <source>“{layer}” has more than {limit} plots. Split it.</source>
      <translation>«{layer}» tiene más de {limit} parcelas. Divídala.</translation>
    </message>
    <message>
      <source>{path} has no layer “{name}”. Its layers are: {layers}.</source>
      <translation>{path} no tiene ninguna capa «{name}». Sus capas son: {layers}.</translation>
    </message>
    <message>
      <source>{path} holds several layers ({layers}), and only “{name}” is read. To choose one, add |layername=NAME to the path.</source>
      <translation>{path} contiene varias capas ({layers}) y solo se lee «{name}». Para elegir una, añada |layername=NOMBRE a la ruta.</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no features. Draw some, or clear its filter or selection.</source>
      <translation>La capa «{layer}» no tiene objetos. Dibuje algunos, o quite su filtro o selección.</translation>
    </message>
    <message>
      <source>The class field is empty in every feature of “{layer}”. Fill it in, or choose another field.</source>
      <translation>El campo de clase está vacío en todos los objetos de «{layer}». Rellénelo o elija otro campo.</translation>
    </message>
    <message>
      <source>The class field, “{name}”, only numbers the features, and the unsaved ones have no number yet. Choose the field that holds the class.</source>
      <translation>El campo de clase, «{name}», solo numera los objetos, y los no guardados aún no tienen número. Elija el campo que contiene la clase.</translation>
    </message>
    <message>
      <source>Every feature of “{layer}” is a class of its own, so the class field looks like an id. Choose the field that holds the class.</source>
      <translation>Cada objeto de «{layer}» es una clase distinta, así que el campo de clase parece un identificador. Elija el campo que contiene la clase.</translation>
    </message>
    <message>
      <source>These classes look like one, typed in two ways, but are kept apart: {names}.</source>
      <translation>Estas clases parecen una sola, escrita de dos maneras, pero se mantienen separadas: {names}.</translation>
    </message>
    <message>
      <source>Features of “{layer}” skipped because their geometry is empty or unusable: {count}.</source>
      <translation>Objetos de «{layer}» omitidos por tener la geometría vacía o inservible: {count}.</translation>
    </message>
    <message>
      <source>Invalid geometries of “{layer}” repaired: {count}.</source>
      <translation>Geometrías no válidas de «{layer}» reparadas: {count}.</translation>
    </message>
    <message>
      <source>Rows of {path} whose coordinates QGIS could not read: {count}. Check them and the layer's separator, decimal comma and encoding, or give the file's path instead.</source>
      <translation>Filas de {path} cuyas coordenadas QGIS no pudo leer: {count}. Revíselas, así como el separador, la coma decimal y la codificación de la capa, o indique la ruta del archivo.</translation>
    </message>
    <message>
      <source>{path} is not valid JSON at line {line}, near “{text}”. Correct it, or export it again.</source>
      <translation>{path} no es JSON válido en la línea {line}, cerca de «{text}». Corríjalo o vuelva a exportarlo.</translation>
    </message>
    <message>
      <source>{path} is empty. Export it again.</source>
      <translation>{path} está vacío. Vuelva a exportarlo.</translation>
    </message>
    <message>
      <source>{path} is a text file of more than {limit} MB. Save it as a GeoPackage.</source>
      <translation>{path} es un archivo de texto de más de {limit} MB. Guárdelo como GeoPackage.</translation>
    </message>
    <message>
      <source>Line {line} of {path} has more cells than the header. Put quotes round values that hold the separator, such as numbers with a decimal comma.</source>
      <translation>La línea {line} de {path} tiene más celdas que el encabezado. Ponga entre comillas los valores que contienen el separador, como los números con coma decimal.</translation>
    </message>
    <message>
      <source>Line {line} of {path} has a stray quotation mark. Remove it.</source>
      <translation>La línea {line} de {path} tiene unas comillas sueltas. Quítelas.</translation>
    </message>
    <message>
      <source>End the name of {path} with .gpkg, .shp or .geojson.</source>
      <translation>Termine el nombre de {path} en .gpkg, .shp o .geojson.</translation>
    </message>
    <message>
      <source>{path} holds several layers, which would be lost. Choose another name.</source>
      <translation>{path} contiene varias capas, que se perderían. Elija otro nombre.</translation>
    </message>
    <message>
      <source>GeoJSON cannot hold a local or missing CRS, so other programs will take the coordinates of {path} for degrees. Prefer a GeoPackage.</source>
      <translation>GeoJSON no admite un SRC local o ausente, así que otros programas tomarán las coordenadas de {path} por grados. Es preferible un GeoPackage.</translation>
    </message>
    <message>
      <source>The map's CRS has no EPSG code, so {path} is written in WGS 84.</source>
      <translation>El SRC del mapa no tiene código EPSG, así que {path} se escribe en WGS 84.</translation>
    </message>
    <message>
      <source>There is no method “{name}”. The methods are: {known}.</source>
      <translation>No existe el método «{name}». Los métodos son: {known}.</translation>
    </message>
    <message>
      <source>Classify (recommended)</source>
      <translation>Clasificar (recomendado)</translation>
    </message>
    <message>
      <source>Trees</source>
      <translation>Árboles</translation>
    </message>
    <message>
      <source>The size of the forest. More trees are slower and a little steadier.</source>
      <translation>El tamaño del bosque. Con más árboles es más lento y algo más estable.</translation>
    </message>
    <message>
      <source>Superpixel spacing (0 = automatic)</source>
      <translation>Espaciado de los superpíxeles (0 = automático)</translation>
    </message>
    <message>
      <source>The typical width, in pixels, of the patches that are classified. Automatic is 5: less in an image that is small or has pixels of many metres, and up to 8 in a large one of centimetre pixels. Lower it to keep very thin objects.</source>
      <translation>El ancho típico, en píxeles, de las manchas que se clasifican. El automático es 5: menos en una imagen pequeña o con píxeles de muchos metros, y hasta 8 en una grande con píxeles centimétricos. Redúzcalo para conservar objetos muy finos.</translation>
    </message>
    <message>
      <source>Grow the samples</source>
      <translation>Ampliar las muestras</translation>
    </message>
    <message>
      <source>Also learn from the similar-looking patches around each training feature, which shows the classifier the edges of objects.</source>
      <translation>Aprender también de los fragmentos parecidos que rodean cada objeto de entrenamiento, lo que muestra al clasificador los bordes de los objetos.</translation>
    </message>
    <message>
      <source>Weight of class frequency</source>
      <translation>Peso de la frecuencia de clase</translation>
    </message>
    <message>
      <source>How much doubtful patches lean to the classes that are common in the image: 0 not at all, 1 in full proportion. Lower it if a rare class is missed.</source>
      <translation>Cuánto se inclinan los fragmentos dudosos hacia las clases comunes en la imagen: 0 nada, 1 en plena proporción. Redúzcalo si se pierde una clase rara.</translation>
    </message>
    <message>
      <source>Use shape</source>
      <translation>Usar la forma</translation>
    </message>
    <message>
      <source>Describe patches by the bright and dark objects that they belong to.</source>
      <translation>Describir los fragmentos por los objetos claros y oscuros a los que pertenecen.</translation>
    </message>
    <message>
      <source>Use texture</source>
      <translation>Usar la textura</translation>
    </message>
    <message>
      <source>Describe patches by roughness, edge directions and mix of colours.</source>
      <translation>Describir los fragmentos por su rugosidad, la dirección de los bordes y la mezcla de colores.</translation>
    </message>
    <message>
      <source>Use surroundings</source>
      <translation>Usar el entorno</translation>
    </message>
    <message>
      <source>Describe patches by what lies around them.</source>
      <translation>Describir los fragmentos por lo que los rodea.</translation>
    </message>
    <message>
      <source>Use pretrained features (slower)</source>
      <translation>Usar características preentrenadas (más lento)</translation>
    </message>
    <message>
      <source>Also describe the image with a pretrained network, DINOv2. Maps are usually more accurate, most of all from few features. The first run on an image takes several times as long; later ones hardly longer. It needs a download of 88 MB, once: run “Check setup” with “Download the pretrained network”.</source>
      <translation>Describe además la imagen con una red preentrenada, DINOv2. Los mapas suelen ser más exactos, sobre todo con pocos objetos. La primera ejecución sobre una imagen tarda varias veces más; las siguientes, apenas más. Requiere una descarga de 88 MB, una sola vez: ejecute «Comprobar la instalación» con «Descargar la red preentrenada».</translation>
    </message>
    <message>
      <source>Texture in adaptive windows (EDT-HMM)</source>
      <translation>Textura en ventanas adaptativas (EDT-HMM)</translation>
    </message>
    <message>
      <source>Points and lines hold no texture, so each is grown to the largest disc inside its region.</source>
      <translation>Los puntos y las líneas no contienen textura, así que cada uno se amplía al mayor disco que cabe en su región.</translation>
    </message>
    <message>
      <source>From the spacing of the classes, the smallest region is set to {size} pixels.</source>
      <translation>Según la separación entre las clases, la región más pequeña se fija en {size} píxeles.</translation>
    </message>
    <message>
      <source>Window radius</source>
      <translation>Radio de la ventana</translation>
    </message>
    <message>
      <source>The radius, in pixels, of the largest disc whose texture is scored.</source>
      <translation>El radio, en píxeles, del mayor disco cuya textura se puntúa.</translation>
    </message>
    <message>
      <source>Adaptive windows</source>
      <translation>Ventanas adaptativas</translation>
    </message>
    <message>
      <source>Shrink each disc until it fits inside its region. Turn it off to use the full radius everywhere.</source>
      <translation>Encoger cada disco hasta que quepa en su región. Desactívelo para usar el radio completo en todas partes.</translation>
    </message>
    <message>
      <source>Weakest edge</source>
      <translation>Borde más débil</translation>
    </message>
    <message>
      <source>A disc shrinks only at a region whose colour differs from its own region's by this much, in standard deviations of the image. With 0 it shrinks at every region, as in the paper.</source>
      <translation>Un disco solo se reduce ante una región cuyo color difiere del de la suya en esta cantidad, en desviaciones típicas de la imagen. Con 0 se reduce ante cualquier región, como en el artículo.</translation>
    </message>
    <message>
      <source>Region vote</source>
      <translation>Voto por región</translation>
    </message>
    <message>
      <source>Give each region the class that most of its pixels have, those with larger discs counting more. Turn it off to see the map before the vote.</source>
      <translation>Dar a cada región la clase de la mayoría de sus píxeles; cuentan más los de discos mayores. Desactívelo para ver el mapa antes del voto.</translation>
    </message>
    <message>
      <source>Spacing of voters</source>
      <translation>Separación entre votantes</translation>
    </message>
    <message>
      <source>Neighbouring discs overlap so much that only a grid of pixels, this far apart, needs to vote. With 1 all do, as in the paper, which is slower.</source>
      <translation>Los discos vecinos se solapan tanto que basta con que vote una malla de píxeles con esta separación. Con 1 votan todos, como en el artículo, lo que es más lento.</translation>
    </message>
    <message>
      <source>Hidden states</source>
      <translation>Estados ocultos</translation>
    </message>
    <message>
      <source>How many typical colours make up each class's texture.</source>
      <translation>Cuántos colores típicos componen la textura de cada clase.</translation>
    </message>
    <message>
      <source>Random trees</source>
      <translation>Árboles aleatorios</translation>
    </message>
    <message>
      <source>How many random dependency trees each likelihood averages.</source>
      <translation>Sobre cuántos árboles de dependencia aleatorios se promedia cada verosimilitud.</translation>
    </message>
    <message>
      <source>Training rounds</source>
      <translation>Rondas de entrenamiento</translation>
    </message>
    <message>
      <source>How many rounds of expectation-maximisation are run.</source>
      <translation>Cuántas rondas de esperanza-maximización se ejecutan.</translation>
    </message>
    <message>
      <source>Added variance</source>
      <translation>Varianza añadida</translation>
    </message>
    <message>
      <source>Widens every state's Gaussian by this share of the image's variance, so that a few polygons generalise.</source>
      <translation>Ensancha la gaussiana de cada estado en esta fracción de la varianza de la imagen, para que unos pocos polígonos generalicen.</translation>
    </message>
    <message>
      <source>Smallest region (0 = automatic)</source>
      <translation>Región más pequeña (0 = automática)</translation>
    </message>
    <message>
      <source>Mean-shift regions of fewer pixels than this join their most similar neighbour. 0 chooses it from the samples: the closer together the classes lie, the smaller it is.</source>
      <translation>Las regiones de mean shift con menos píxeles se unen a su vecina más parecida. Con 0 se elige a partir de las muestras: cuanto más juntas están las clases, menor es.</translation>
    </message>
    <message>
      <source>Attribute profiles (EMAP + SRC + MAP)</source>
      <translation>Perfiles de atributos (EMAP + SRC + MAP)</translation>
    </message>
    <message>
      <source>Cross-validation chose this many atoms per pixel: {count}.</source>
      <translation>La validación cruzada eligió este número de átomos por píxel: {count}.</translation>
    </message>
    <message>
      <source>Smoothing (0 = off)</source>
      <translation>Suavizado (0 = desactivado)</translation>
    </message>
    <message>
      <source>The weight μ of the prior that neighbouring pixels share a class. Raise it if the map is speckled, lower it if small objects vanish. It has no unit; the paper uses 0.2.</source>
      <translation>El peso μ de la hipótesis a priori de que los píxeles vecinos comparten clase. Auméntelo si el mapa sale moteado y redúzcalo si desaparecen objetos pequeños. No tiene unidad; el artículo usa 0,2.</translation>
    </message>
    <message>
      <source>Area thresholds</source>
      <translation>Umbrales de área</translation>
    </message>
    <message>
      <source>Bright and dark objects smaller than each of these areas, in pixels, are filtered out in turn.</source>
      <translation>Los objetos claros y oscuros menores que cada una de estas áreas, en píxeles, se filtran sucesivamente.</translation>
    </message>
    <message>
      <source>Diagonal thresholds</source>
      <translation>Umbrales de diagonal</translation>
    </message>
    <message>
      <source>The same for the diagonal of an object's bounding box, in pixels.</source>
      <translation>Lo mismo para la diagonal del rectángulo envolvente de un objeto, en píxeles.</translation>
    </message>
    <message>
      <source>Standard deviation thresholds</source>
      <translation>Umbrales de desviación típica</translation>
    </message>
    <message>
      <source>The same for the variation inside an object, as a fraction of the whole band's.</source>
      <translation>Lo mismo para la variación dentro de un objeto, como fracción de la de toda la banda.</translation>
    </message>
    <message>
      <source>Moment of inertia thresholds</source>
      <translation>Umbrales de momento de inercia</translation>
    </message>
    <message>
      <source>The same for elongation, which has no unit: a disc has 0.16, a strip six times as long as wide 0.5.</source>
      <translation>Lo mismo para el alargamiento, que no tiene unidad: un disco tiene 0,16 y una franja seis veces más larga que ancha, 0,5.</translation>
    </message>
    <message>
      <source>Feature components (0 = all)</source>
      <translation>Componentes de los descriptores (0 = todos)</translation>
    </message>
    <message>
      <source>The profiles are reduced to this many principal components before coding. 0 codes the profiles as they are, as the paper does.</source>
      <translation>Los perfiles se reducen a este número de componentes principales antes de codificarlos. Con 0 se codifican tal cual, como en el artículo.</translation>
    </message>
    <message>
      <source>Dictionary atoms per class</source>
      <translation>Átomos del diccionario por clase</translation>
    </message>
    <message>
      <source>How many training pixels of each class the dictionary holds.</source>
      <translation>Cuántos píxeles de entrenamiento de cada clase contiene el diccionario.</translation>
    </message>
    <message>
      <source>Atoms per pixel (0 = automatic)</source>
      <translation>Átomos por píxel (0 = automático)</translation>
    </message>
    <message>
      <source>How many dictionary atoms are combined to explain one pixel. 0 chooses it by cross-validation, as the paper does.</source>
      <translation>Cuántos átomos del diccionario se combinan para explicar un píxel. Con 0 se elige por validación cruzada, como en el artículo.</translation>
    </message>
    <message>
      <source>Tolerance for shared codes</source>
      <translation>Tolerancia para compartir códigos</translation>
    </message>
    <message>
      <source>To save time, a pixel takes a neighbour's result if their profiles differ by less than this share of their length. With 0 every pixel is coded, as in the paper.</source>
      <translation>Para ahorrar tiempo, un píxel toma el resultado de un vecino si sus perfiles difieren en menos de esta fracción de su longitud. Con 0 se codifica cada píxel, como en el artículo.</translation>
    </message>
    <message>
      <source>Superpixel spacing</source>
      <translation>Espaciado de los superpíxeles</translation>
    </message>
    <message>
      <source>Smoothing first labels superpixels this many pixels across, then refines their boundaries. 1 cuts the full pixel grid, as the paper does, and is slower.</source>
      <translation>El suavizado etiqueta primero superpíxeles de esta anchura en píxeles y luego afina sus límites. Con 1 se corta la cuadrícula completa de píxeles, como en el artículo, y es más lento.</translation>
    </message>
    <message>
      <source>Diagonal neighbours</source>
      <translation>Vecinos en diagonal</translation>
    </message>
    <message>
      <source>The prior also joins pixels that touch at a corner, which makes it about 2.4 times as strong along a row or column. Turn it off for the plain prior over four neighbours.</source>
      <translation>La distribución a priori une también los píxeles que se tocan por una esquina, lo que la hace unas 2,4 veces más fuerte a lo largo de una fila o columna. Desactívelo para usar solo cuatro vecinos.</translation>
    </message>
    <message>
      <source>Multi-feature cascade (MFSC-CRF)</source>
      <translation>Cascada de descriptores (MFSC-CRF)</translation>
    </message>
    <message>
      <source>The CRF's pairwise weight is {ratio} times its unary weight.</source>
      <translation>El peso por pares del CRF es {ratio} veces su peso unario.</translation>
    </message>
    <message>
      <source>It rests on {edges} edges between training superpixels, of which {unlike} join unlike classes.</source>
      <translation>Se basa en {edges} aristas entre superpíxeles de entrenamiento, de las que {unlike} unen clases distintas.</translation>
    </message>
    <message>
      <source>A factor on the smoothing that the CRF learns from the samples. 1 keeps it, and 0 switches the CRF off.</source>
      <translation>Un factor sobre el suavizado que el CRF aprende de las muestras. 1 lo mantiene y 0 desactiva el CRF.</translation>
    </message>
    <message>
      <source>Use colour</source>
      <translation>Usar el color</translation>
    </message>
    <message>
      <source>Describe superpixels by their band values.</source>
      <translation>Describir los superpíxeles por sus valores de banda.</translation>
    </message>
    <message>
      <source>Use texture (GLCM)</source>
      <translation>Usar la textura (GLCM)</translation>
    </message>
    <message>
      <source>Describe superpixels by eight co-occurrence measures.</source>
      <translation>Describir los superpíxeles con ocho medidas de coocurrencia.</translation>
    </message>
    <message>
      <source>Use structure (dense SIFT)</source>
      <translation>Usar la estructura (SIFT denso)</translation>
    </message>
    <message>
      <source>Describe superpixels by the edges around them.</source>
      <translation>Describir los superpíxeles por los bordes que los rodean.</translation>
    </message>
    <message>
      <source>Dictionary words</source>
      <translation>Palabras del diccionario</translation>
    </message>
    <message>
      <source>How many typical patterns each descriptor's dictionary has.</source>
      <translation>Cuántos patrones típicos tiene el diccionario de cada descriptor.</translation>
    </message>
    <message>
      <source>Dictionary samples</source>
      <translation>Muestras del diccionario</translation>
    </message>
    <message>
      <source>From how many pixels each dictionary is learned.</source>
      <translation>De cuántos píxeles se aprende cada diccionario.</translation>
    </message>
    <message>
      <source>Texture grey levels</source>
      <translation>Niveles de gris de la textura</translation>
    </message>
    <message>
      <source>The grey levels of the co-occurrence matrix.</source>
      <translation>Los niveles de gris de la matriz de coocurrencia.</translation>
    </message>
    <message>
      <source>SIFT radii</source>
      <translation>Radios de SIFT</translation>
    </message>
    <message>
      <source>The radii, in pixels, of the patches that SIFT describes.</source>
      <translation>Los radios, en píxeles, de los fragmentos que describe SIFT.</translation>
    </message>
    <message>
      <source>In-fold share</source>
      <translation>Proporción dentro de la partición</translation>
    </message>
    <message>
      <source>The last SVM learns from the descriptors' verdicts on polygons that they have not seen, mixed with this share of their verdicts on those that they have. 0 can lose rare classes, and 1 is overconfident.</source>
      <translation>La última SVM aprende de los veredictos de los descriptores sobre polígonos que no han visto, mezclados con esta proporción de sus veredictos sobre los que sí han visto. Con 0 pueden perderse clases raras, y con 1 hay exceso de confianza.</translation>
    </message>
    <message>
      <source>Least pairwise weight</source>
      <translation>Peso por pares mínimo</translation>
    </message>
    <message>
      <source>A bound on the learned pairwise weight, as a multiple of the unary one.</source>
      <translation>Un límite al peso por pares aprendido, como múltiplo del unario.</translation>
    </message>
    <message>
      <source>Largest pairwise weight</source>
      <translation>Peso por pares máximo</translation>
    </message>
    <message>
      <source>All three descriptors are switched off. Switch on at least one.</source>
      <translation>Los tres descriptores están desactivados. Active al menos uno.</translation>
    </message>
    <message>
      <source>SIFT_RADII is empty. Give at least one radius, or switch off USE_SIFT.</source>
      <translation>SIFT_RADII está vacío. Indique al menos un radio o desactive USE_SIFT.</translation>
    </message>
    <message>
      <source>Semi-supervised topic model (ssMedLDA)</source>
      <translation>Modelo de temas semisupervisado (ssMedLDA)</translation>
    </message>
    <message>
      <source>Cross-validation chose a prior variance of {variance}.</source>
      <translation>La validación cruzada eligió una varianza a priori de {variance}.</translation>
    </message>
    <message>
      <source>Topics</source>
      <translation>Temas</translation>
    </message>
    <message>
      <source>How many typical colours the image is described with.</source>
      <translation>Con cuántos colores típicos se describe la imagen.</translation>
    </message>
    <message>
      <source>Dirichlet α (0 = 1 + 50 / topics)</source>
      <translation>α de Dirichlet (0 = 1 + 50 / temas)</translation>
    </message>
    <message>
      <source>The lower it is, the more a pixel prefers the topics of its neighbours. It counts in pixels.</source>
      <translation>Cuanto menor es, más prefiere un píxel los temas de sus vecinos. Se cuenta en píxeles.</translation>
    </message>
    <message>
      <source>Window size</source>
      <translation>Tamaño de la ventana</translation>
    </message>
    <message>
      <source>The side, in pixels, of the square that describes each pixel. An odd number.</source>
      <translation>El lado, en píxeles, del cuadrado que describe cada píxel. Un número impar.</translation>
    </message>
    <message>
      <source>Spatial decay</source>
      <translation>Atenuación espacial</translation>
    </message>
    <message>
      <source>The distance, in pixels, at which a neighbour's weight falls to 37%.</source>
      <translation>La distancia, en píxeles, a la que el peso de un vecino cae al 37 %.</translation>
    </message>
    <message>
      <source>Spectral decay</source>
      <translation>Atenuación espectral</translation>
    </message>
    <message>
      <source>The difference in colour at which a neighbour's weight falls to 37%, in standard deviations of the image.</source>
      <translation>La diferencia de color a la que el peso de un vecino cae al 37 %, en desviaciones típicas de la imagen.</translation>
    </message>
    <message>
      <source>Regularisation c</source>
      <translation>Regularización c</translation>
    </message>
    <message>
      <source>The weight of the labels against the topics' own fit.</source>
      <translation>El peso de las etiquetas frente al ajuste propio de los temas.</translation>
    </message>
    <message>
      <source>Margin l</source>
      <translation>Margen l</translation>
    </message>
    <message>
      <source>The score by which a training pixel should be right.</source>
      <translation>La puntuación con la que debe acertarse un píxel de entrenamiento.</translation>
    </message>
    <message>
      <source>Prior variances to try</source>
      <translation>Varianzas a priori que probar</translation>
    </message>
    <message>
      <source>Cross-validation picks one of these variances for the class weights. Larger ones fit the samples closer.</source>
      <translation>La validación cruzada elige una de estas varianzas para los pesos de las clases. Las mayores se ciñen más a las muestras.</translation>
    </message>
    <message>
      <source>Training sweeps</source>
      <translation>Barridos de entrenamiento</translation>
    </message>
    <message>
      <source>Gibbs sweeps in training. The weights are averaged over the second half.</source>
      <translation>Barridos de Gibbs en el entrenamiento. Los pesos se promedian en la segunda mitad.</translation>
    </message>
    <message>
      <source>Mapping sweeps</source>
      <translation>Barridos de cartografía</translation>
    </message>
    <message>
      <source>Gibbs sweeps over each tile, whose results are averaged.</source>
      <translation>Barridos de Gibbs sobre cada tesela, cuyos resultados se promedian.</translation>
    </message>
    <message>
      <source>Start from random topics</source>
      <translation>Partir de temas aleatorios</translation>
    </message>
    <message>
      <source>Start as the paper does, in place of k-means. It then needs many more training sweeps.</source>
      <translation>Empezar como el artículo, en lugar de con k-medias. Harán falta muchos más barridos de entrenamiento.</translation>
    </message>
    <message>
      <source>WINDOW must be an odd number, not {value}.</source>
      <translation>WINDOW debe ser un número impar, no {value}.</translation>
    </message>
    <message>
      <source>Object size and outline (topographic map + SVM)</source>
      <translation>Tamaño y contorno de objetos (mapa topográfico + SVM)</translation>
    </message>
    <message>
      <source>Cross-validation gave the shape features a weight of {weight}.</source>
      <translation>La validación cruzada dio a los descriptores de forma un peso de {weight}.</translation>
    </message>
    <message>
      <source>Edge blur</source>
      <translation>Desenfoque de los bordes</translation>
    </message>
    <message>
      <source>Nested outlines less than this many pixels apart count as one blurred edge, and their contrasts add up. It is the paper's λ.</source>
      <translation>Los contornos anidados a menos de este número de píxeles cuentan como un solo borde desenfocado, y sus contrastes se suman. Es la λ del artículo.</translation>
    </message>
    <message>
      <source>Shape weights to try</source>
      <translation>Pesos de forma que probar</translation>
    </message>
    <message>
      <source>Cross-validation picks one of these weights for area and perimeter against the bands. 1 alone is the paper's method, and 0 alone uses only the bands.</source>
      <translation>La validación cruzada elige uno de estos pesos para el área y el perímetro frente a las bandas. Solo 1 es el método del artículo, y solo 0 usa únicamente las bandas.</translation>
    </message>
    <message>
      <source>Least contrast</source>
      <translation>Contraste mínimo</translation>
    </message>
    <message>
      <source>A pixel whose shapes are all fainter than this counts as part of a large object. The unit is the image's mean gradient. In an image wider than the largest object, at least 1.5 is used.</source>
      <translation>Un píxel cuyas formas son todas más tenues que esto cuenta como parte de un objeto grande. La unidad es el gradiente medio de la imagen. En una imagen más ancha que el objeto más grande se usa al menos 1,5.</translation>
    </message>
    <message>
      <source>Running the pretrained network. What it finds is kept for the next time.</source>
      <translation>Ejecutando la red preentrenada. Su resultado se guarda para la próxima vez.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, does not start ({reason}). Run “Check setup” (vhr:checksetup).</source>
      <translation>El Python del motor, {path}, no arranca ({reason}). Ejecute «Comprobar la instalación» (vhr:checksetup).</translation>
    </message>
    <message>
      <source>The engine was stopped ({reason}), perhaps because the computer ran out of memory. Your drawing and your files are safe. Try again: that starts another. A lower TILE_SIZE or THREADS needs less memory.</source>
      <translation>El motor se ha detenido ({reason}), quizá porque el equipo se quedó sin memoria. Su dibujo y sus archivos están a salvo. Vuelva a intentarlo: así se inicia otro. Un TILE_SIZE o THREADS menor necesita menos memoria.</translation>
    </message>
    <message>
      <source>The engine crashed. Your drawing and your files are safe. Try again: that starts another. If it happens again, run “Check setup” (vhr:checksetup). Its last words were: {reason}</source>
      <translation>El motor ha fallado. Su dibujo y sus archivos están a salvo. Vuelva a intentarlo: así se inicia otro. Si se repite, ejecute «Comprobar la instalación» (vhr:checksetup). Su último mensaje fue: {reason}</translation>
    </message>
    <message>
      <source>{before} and {after} do not overlap. Check that both cover the same place, and their CRSs.</source>
      <translation>{before} y {after} no se solapan. Compruebe que cubren el mismo lugar, y sus SRC.</translation>
    </message>
    <message>
      <source>{path} holds only nodata.</source>
      <translation>{path} solo contiene píxeles sin datos.</translation>
    </message>
    <message>
      <source>The maps have no class in common. The earlier has {before}, and the later {after}. Give the same classes the same names in their styles.</source>
      <translation>Los mapas no tienen ninguna clase en común. El anterior tiene {before}, y el posterior {after}. Dé a las mismas clases los mismos nombres en sus estilos.</translation>
    </message>
    <message>
      <source>Classes without a name are matched by code. Check that a code means the same on both maps.</source>
      <translation>Las clases sin nombre se emparejan por código. Compruebe que un código significa lo mismo en ambos mapas.</translation>
    </message>
    <message>
      <source>Only one of the maps has these classes, so they count as change wherever they are: {names}.</source>
      <translation>Solo uno de los mapas tiene estas clases, así que cuentan como cambio dondequiera que estén: {names}.</translation>
    </message>
    <message>
      <source>The maps have more than {limit} classes between them.</source>
      <translation>Los mapas tienen más de {limit} clases entre los dos.</translation>
    </message>
    <message>
      <source>The image {path} does not overlap the maps.</source>
      <translation>La imagen {path} no se solapa con los mapas.</translation>
    </message>
    <message>
      <source>The two images have no data in common where the maps overlap.</source>
      <translation>Las dos imágenes no tienen datos en común donde se solapan los mapas.</translation>
    </message>
    <message>
      <source>The two images seem to be the same one, in which case no change can be found.</source>
      <translation>Las dos imágenes parecen ser la misma, y en ese caso no puede hallarse ningún cambio.</translation>
    </message>
    <message>
      <source>Counted change is not an estimate: the errors of both maps are in it, and the steps that remove false change remove some real change too. For the true area with its interval, check the change map at random points with the panel's Check page, or vhr:sample and vhr:assess.</source>
      <translation>El cambio contado no es una estimación: incluye los errores de ambos mapas, y los pasos que quitan el cambio falso quitan también algo de cambio real. Para obtener el área real con su intervalo, compruebe el mapa de cambios en puntos aleatorios con la página Comprobar del panel, o con vhr:sample y vhr:assess.</translation>
    </message>
    <message>
      <source>Shift of the later date, in pixels: {right} right, {down} down</source>
      <translation>Desplazamiento de la fecha posterior, en píxeles: {right} a la derecha, {down} hacia abajo</translation>
    </message>
    <message>
      <source>Looks the same on both images</source>
      <translation>Se ve igual en ambas imágenes</translation>
    </message>
    <message>
      <source>Images not given</source>
      <translation>No se indicaron imágenes</translation>
    </message>
    <message>
      <source>The maps differ</source>
      <translation>Los mapas difieren</translation>
    </message>
    <message>
      <source>No shift found</source>
      <translation>No se halló desplazamiento</translation>
    </message>
    <message>
      <source>Slivers along edges</source>
      <translation>Franjas en los bordes</translation>
    </message>
    <message>
      <source>Patches under the minimum area</source>
      <translation>Manchas menores que el área mínima</translation>
    </message>
    <message>
      <source>Counted change</source>
      <translation>Cambio contado</translation>
    </message>
    <message>
      <source>Share of the compared area</source>
      <translation>Parte del área comparada</translation>
    </message>
    <message>
      <source>Mapped on both dates</source>
      <translation>Cartografiado en ambas fechas</translation>
    </message>
    <message>
      <source>Gain and loss</source>
      <translation>Ganancia y pérdida</translation>
    </message>
    <message>
      <source>Transitions</source>
      <translation>Transiciones</translation>
    </message>
    <message>
      <source>What each step took away</source>
      <translation>Lo que quitó cada paso</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Antes</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Después</translation>
    </message>
    <message>
      <source>Loss</source>
      <translation>Pérdida</translation>
    </message>
    <message>
      <source>Gain</source>
      <translation>Ganancia</translation>
    </message>
    <message>
      <source>Net</source>
      <translation>Neto</translation>
    </message>
    <message>
      <source>From ↓ to →</source>
      <translation>De ↓ a →</translation>
    </message>
    <message>
      <source>Ground whose change was taken away keeps its earlier class, and is on the diagonal.</source>
      <translation>El terreno cuyo cambio se descartó conserva su clase anterior y está en la diagonal.</translation>
    </message>
    <message>
      <source>The maps are not shifted as the images are. Check that each image goes with its own date.</source>
      <translation>Los mapas no están desplazados como las imágenes. Compruebe que cada imagen corresponde a su fecha.</translation>
    </message>
    <message>
      <source>The dates seem to lie more than {limit} pixels apart, and were compared as they are. Raise MAXIMUM_SHIFT, or georeference one to the other.</source>
      <translation>Las fechas parecen estar desplazadas más de {limit} píxeles y se compararon tal cual. Aumente MAXIMUM_SHIFT o georreferencie una respecto a la otra.</translation>
    </message>
    <message>
      <source>Unchanged</source>
      <translation>Sin cambio</translation>
    </message>
    <message>
      <source>A map holds {limit} classes, so the rarest transitions share one.</source>
      <translation>Un mapa admite {limit} clases, así que las transiciones más raras comparten una.</translation>
    </message>
    <message>
      <source>Other change</source>
      <translation>Otro cambio</translation>
    </message>
    <message>
      <source>“{layer}” holds points or lines, but plots must be polygons. Buffer them first.</source>
      <translation>«{layer}» contiene puntos o líneas, pero las parcelas deben ser polígonos. Aplíqueles antes un búfer.</translation>
    </message>
    <message>
      <source>Plots without a usable polygon, whose figures are left empty: {count}.</source>
      <translation>Parcelas sin un polígono utilizable, cuyas cifras quedan vacías: {count}.</translation>
    </message>
    <message>
      <source>No plot of “{layer}” lies on {path}. Check that both cover the same place.</source>
      <translation>Ninguna parcela de «{layer}» está sobre {path}. Compruebe que cubren el mismo lugar.</translation>
    </message>
    <message>
      <source>The classes {codes} are all called “{name}”, and count as one.</source>
      <translation>Las clases {codes} se llaman todas «{name}» y cuentan como una sola.</translation>
    </message>
    <message>
      <source>{path} looks like a photo, not a class map. Classify it first or, if it is a map, name its classes in its style.</source>
      <translation>{path} parece una foto, no un mapa de clases. Clasifíquela primero o, si es un mapa, nombre sus clases en su estilo.</translation>
    </message>
    <message>
      <source>The polygons have more than {limit} vertices, which is too many to simplify. Raise MINIMUM_AREA, or cut the map into parts.</source>
      <translation>Los polígonos tienen más de {limit} vértices, demasiados para simplificarlos. Aumente MINIMUM_AREA o corte el mapa en partes.</translation>
    </message>
    <message>
      <source>Simplifying kept {kept} of {count} vertices.</source>
      <translation>La simplificación conservó {kept} de {count} vértices.</translation>
    </message>
    <message>
      <source>The labels have the shape {labels} but the image has {image}. Pass the image as (bands, rows, columns).</source>
      <translation>Las etiquetas tienen la forma {labels}, pero la imagen {image}. Pase la imagen como (bandas, filas, columnas).</translation>
    </message>
    <message>
      <source>ORDER must be an array of whole numbers with the labels' shape, {shape}.</source>
      <translation>ORDER debe ser una matriz de números enteros con la forma de las etiquetas, {shape}.</translation>
    </message>
    <message>
      <source>The model was trained with MATCH_EXPOSURE, which only apply_model repeats.</source>
      <translation>El modelo se entrenó con MATCH_EXPOSURE, que solo apply_model repite.</translation>
    </message>
    <message>
      <source>Give exactly one reference: a vector layer with its class field, or a raster.</source>
      <translation>Indique una sola referencia: una capa vectorial con su campo de clase, o un ráster.</translation>
    </message>
    <message>
      <source>The map was trained on features of “{layer}”, so agreeing with them says nothing of its accuracy.</source>
      <translation>El mapa se entrenó con objetos de «{layer}», así que coincidir con ellos no dice nada de su exactitud.</translation>
    </message>
    <message>
      <source>Accuracy assessment</source>
      <translation>Evaluación de la exactitud</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its square metres are unknown. Assign one, or set MINIMUM_AREA to 0.</source>
      <translation>{path} no tiene SRC, así que se desconocen sus metros cuadrados. Asígnele uno, o ponga MINIMUM_AREA a 0.</translation>
    </message>
    <message>
      <source>{step}: {area}.</source>
      <translation>{step}: {area}.</translation>
    </message>
    <message>
      <source>BEFORE_IMAGE and AFTER_IMAGE must be two images, one of each date. Give both or neither.</source>
      <translation>BEFORE_IMAGE y AFTER_IMAGE deben ser dos imágenes, una de cada fecha. Indique ambas o ninguna.</translation>
    </message>
    <message>
      <source>{path} is a map. Give the image that it was made from.</source>
      <translation>{path} es un mapa. Indique la imagen con la que se hizo.</translation>
    </message>
    <message>
      <source>The images have different numbers of bands. Their first bands are taken to be the same colours.</source>
      <translation>Las imágenes tienen distinto número de bandas. Se supone que sus primeras bandas son los mismos colores.</translation>
    </message>
    <message>
      <source>No method is chosen. Choose at least one.</source>
      <translation>No se ha elegido ningún método. Elija al menos uno.</translation>
    </message>
    <message>
      <source>Every class has only one polygon, so nothing can be held out. Draw at least two of each.</source>
      <translation>Cada clase tiene un solo polígono, así que no se puede reservar nada. Dibuje al menos dos de cada una.</translation>
    </message>
    <message>
      <source>{method}, with pretrained features</source>
      <translation>{method}, con características preentrenadas</translation>
    </message>
    <message>
      <source>{method}: mean F1 {f1}%.</source>
      <translation>{method}: F1 medio del {f1} %.</translation>
    </message>
    <message>
      <source>The best by mean F1 is: {method}.</source>
      <translation>El mejor por F1 medio es: {method}.</translation>
    </message>
    <message>
      <source>It is a tie between: {methods}. The first has the highest mean F1, but its lead is within the noise of so few polygons.</source>
      <translation>Hay un empate entre: {methods}. El primero tiene el mayor F1 medio, pero su ventaja cabe en el ruido de tan pocos polígonos.</translation>
    </message>
    <message>
      <source>Pretrained features pay here: {gain} points of mean F1.</source>
      <translation>Las características preentrenadas compensan aquí: {gain} puntos de F1 medio.</translation>
    </message>
    <message>
      <source>Pretrained features do harm here: {gain} points of mean F1.</source>
      <translation>Las características preentrenadas perjudican aquí: {gain} puntos de F1 medio.</translation>
    </message>
    <message>
      <source>Pretrained features change mean F1 by {gain} points here, which is within the noise.</source>
      <translation>Las características preentrenadas cambian aquí el F1 medio en {gain} puntos, lo que queda dentro del ruido.</translation>
    </message>
    <message>
      <source>Comparison of classifiers</source>
      <translation>Comparación de clasificadores</translation>
    </message>
    <message>
      <source>Every method was cross-validated by polygon, at its default settings, on the same {folds} folds. The figures are agreement on the drawn polygons, not the maps' accuracy.</source>
      <translation>Cada método se sometió a validación cruzada por polígonos, con sus ajustes por defecto, en las mismas {folds} particiones. Las cifras son la concordancia en los polígonos dibujados, no la exactitud de los mapas.</translation>
    </message>
    <message>
      <source>{path} has no data under any plot of “{layer}”.</source>
      <translation>{path} no tiene datos bajo ninguna parcela de «{layer}».</translation>
    </message>
    <message>
      <source>A shapefile cuts text at {limit} bytes. Prefer a GeoPackage.</source>
      <translation>Un shapefile corta el texto a {limit} bytes. Prefiera un GeoPackage.</translation>
    </message>
    <message>
      <source>These fields are named so that they fit the format and stay distinct: {names}.</source>
      <translation>Estos campos se nombran así para caber en el formato y seguir siendo distintos: {names}.</translation>
    </message>
    <message>
      <source>The plots already have fields of these names, which keep their old values. The new figures are in: {names}.</source>
      <translation>Las parcelas ya tienen campos con estos nombres, que conservan sus valores anteriores. Las cifras nuevas están en: {names}.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so only the percentages are filled in.</source>
      <translation>{path} no tiene SRC, así que solo se rellenan los porcentajes.</translation>
    </message>
    <message>
      <source>Plots off the map or on its nodata, whose percentages are left empty: {count}.</source>
      <translation>Parcelas fuera del mapa o donde no tiene datos, cuyos porcentajes quedan vacíos: {count}.</translation>
    </message>
    <message>
      <source>Plots that are only partly mapped, whose percentages are of that part: {count}.</source>
      <translation>Parcelas cartografiadas solo en parte, cuyos porcentajes se refieren a esa parte: {count}.</translation>
    </message>
    <message>
      <source>Nothing has been trained yet. Call train first.</source>
      <translation>Aún no se ha entrenado nada. Llame antes a train.</translation>
    </message>
    <message>
      <source>A preview has at most {limit} million pixels. Choose a smaller window, or write the whole map to a file.</source>
      <translation>Una vista previa tiene como máximo {limit} millones de píxeles. Elija una ventana menor, o escriba todo el mapa en un archivo.</translation>
    </message>
    <message>
      <source>A mosaic is a virtual raster. End the name of {path} with .vrt.</source>
      <translation>Un mosaico es un ráster virtual. Termine el nombre de {path} con .vrt.</translation>
    </message>
    <message>
      <source>There is no georeferenced raster among the tiles. Choose another folder, or other layers.</source>
      <translation>No hay ningún ráster georreferenciado entre las teselas. Elija otra carpeta u otras capas.</translation>
    </message>
    <message>
      <source>Of the nodata that is set in QGIS for {path}, a mosaic keeps one value only.</source>
      <translation>De los valores sin datos fijados en QGIS para {path}, un mosaico conserva solo uno.</translation>
    </message>
    <message>
      <source>A mosaic has at most {limit} tiles. Choose those of the area that you need.</source>
      <translation>Un mosaico tiene como máximo {limit} teselas. Elija las del área que necesite.</translation>
    </message>
    <message>
      <source>a file that cannot be read as a raster</source>
      <translation>un archivo que no se puede leer como ráster</translation>
    </message>
    <message>
      <source>no georeferencing</source>
      <translation>falta de georreferenciación</translation>
    </message>
    <message>
      <source>complex values, or bands of unlike types</source>
      <translation>valores complejos, o bandas de tipos distintos</translation>
    </message>
    <message>
      <source>an address with a key in it, which is not written to a file</source>
      <translation>una dirección con una clave, que no se escribe en un archivo</translation>
    </message>
    <message>
      <source>Virtual rasters in the folder are not used: {names}.</source>
      <translation>No se usan los rásteres virtuales de la carpeta: {names}.</translation>
    </message>
    <message>
      <source>Left out for {reason}: {names}.</source>
      <translation>Omitido por {reason}: {names}.</translation>
    </message>
    <message>
      <source>Tiles: {count}. The mosaic has {width} × {height} pixels.</source>
      <translation>Teselas: {count}. El mosaico tiene {width} × {height} píxeles.</translation>
    </message>
    <message>
      <source>The tiles have no overviews, so QGIS draws them slowly from afar. Zoom in, or build overviews.</source>
      <translation>Las teselas no tienen pirámides, así que QGIS las dibuja despacio de lejos. Acérquese, o construya pirámides.</translation>
    </message>
    <message>
      <source>Moved by up to half a pixel onto the others' grid: {names}.</source>
      <translation>Desplazado hasta medio píxel a la cuadrícula de las demás: {names}.</translation>
    </message>
    <message>
      <source>These tiles lie beneath others, perhaps of another date: {names}.</source>
      <translation>Estas teselas quedan debajo de otras, quizá de otra fecha: {names}.</translation>
    </message>
    <message>
      <source>{path} looks like a photo. If it is one, classify it first.</source>
      <translation>{path} parece una foto. Si lo es, clasifíquela primero.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so its metres are unknown. Assign one, or set SIMPLIFY to 0.</source>
      <translation>{path} no tiene SRC, así que se desconocen sus metros. Asígnele uno o ponga SIMPLIFY a 0.</translation>
    </message>
    <message>
      <source>{path} has no CRS, so area_m2 is left empty.</source>
      <translation>{path} no tiene SRC, así que area_m2 queda vacío.</translation>
    </message>
    <message>
      <source>Polygons under the minimum area, kept because no larger one touches them: {count}.</source>
      <translation>Polígonos por debajo de la superficie mínima, conservados porque no tocan a ninguno mayor: {count}.</translation>
    </message>
    <message>
      <source>The map has no class {names}. Its classes are: {known}.</source>
      <translation>El mapa no tiene la clase {names}. Sus clases son: {known}.</translation>
    </message>
    <message>
      <source>The map has {classes} classes, so COUNT must be at least {least}.</source>
      <translation>El mapa tiene {classes} clases, así que COUNT debe ser al menos {least}.</translation>
    </message>
    <message>
      <source>Points by class: {counts}.</source>
      <translation>Puntos por clase: {counts}.</translation>
    </message>
    <message>
      <source>If the map is about 85% right, expect a margin of ± {margin} points at 95% confidence.</source>
      <translation>Si el mapa acierta en torno al 85 %, espere un margen de ± {margin} puntos con una confianza del 95 %.</translation>
    </message>
    <message>
      <source>{path} holds points that are labelled already. Choose another name.</source>
      <translation>{path} contiene puntos ya etiquetados. Elija otro nombre.</translation>
    </message>
    <message>
      <source>There are more regions than a raster can number. Make the regions larger.</source>
      <translation>Hay más regiones de las que puede numerar un ráster. Haga las regiones más grandes.</translation>
    </message>
    <message>
      <source>The input's {count} bands are read as class probabilities.</source>
      <translation>Las {count} bandas de la entrada se leen como probabilidades de clase.</translation>
    </message>
    <message>
      <source>{path} has more bands than the limit of {limit} classes.</source>
      <translation>{path} tiene más bandas que el límite de {limit} clases.</translation>
    </message>
    <message>
      <source>{path} has negative values, so its bands are not probabilities.</source>
      <translation>{path} tiene valores negativos, así que sus bandas no son probabilidades.</translation>
    </message>
    <message>
      <source>The guide image has no data where the map lies. Check that both cover the same place.</source>
      <translation>La imagen guía no tiene datos donde está el mapa. Compruebe que ambos cubren el mismo lugar.</translation>
    </message>
    <message>
      <source>Choose at least one kind of feature among: {known}.</source>
      <translation>Elija al menos un tipo de descriptor entre: {known}.</translation>
    </message>
    <message>
      <source>How strongly neighbouring pixels are drawn to one class, except across edges in the image. Raise it if the map is speckled, lower it if small objects vanish. It has no unit.</source>
      <translation>Con qué fuerza los píxeles vecinos tienden a una misma clase, salvo a través de los bordes de la imagen. Auméntelo si el mapa sale moteado y redúzcalo si desaparecen objetos pequeños. No tiene unidad.</translation>
    </message>
    <message>
      <source>There is no setting called {name}. The settings are: {known}.</source>
      <translation>No existe ningún ajuste llamado {name}. Los ajustes son: {known}.</translation>
    </message>
    <message>
      <source>Smooth less where classes lie close together</source>
      <translation>Suavizar menos si las clases están muy juntas</translation>
    </message>
    <message>
      <source>Samples of different classes that lie only a few pixels apart show that objects are small, and the smoothing is then reduced in proportion. Turn it off to use the value exactly as given.</source>
      <translation>Muestras de clases distintas a pocos píxeles unas de otras indican que los objetos son pequeños, y el suavizado se reduce entonces en proporción. Desactívelo para usar el valor exacto.</translation>
    </message>
    <message>
      <source>{name} must be a number from {lowest} to {highest}, not {value}.</source>
      <translation>{name} debe ser un número entre {lowest} y {highest}, no {value}.</translation>
    </message>
    <message>
      <source>{name} must be a whole number, not {value}.</source>
      <translation>{name} debe ser un número entero, no {value}.</translation>
    </message>
    <message>
      <source>{name} must be at most {limit} numbers separated by commas, not “{value}”.</source>
      <translation>{name} debe contener como máximo {limit} números separados por comas, no «{value}».</translation>
    </message>
    <message>
      <source>Attribute profiles</source>
      <translation>Perfiles de atributos</translation>
    </message>
    <message>
      <source>Shape area and perimeter</source>
      <translation>Área y perímetro de las formas</translation>
    </message>
    <message>
      <source>Co-occurrence texture (GLCM)</source>
      <translation>Textura de coocurrencia (GLCM)</translation>
    </message>
    <message>
      <source>Multiscale colour and texture</source>
      <translation>Color y textura multiescala</translation>
    </message>
    <message>
      <source>SLIC for even superpixels, mean shift for whole objects.</source>
      <translation>SLIC para superpíxeles uniformes, mean shift para objetos enteros.</translation>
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
      <translation>Compacidad de SLIC</translation>
    </message>
    <message>
      <source>The difference in colour, in standard deviations of the image, that counts as much as one spacing of distance. Raise it for squarer superpixels.</source>
      <translation>La diferencia de color, en desviaciones típicas de la imagen, que cuenta tanto como un espaciado de distancia. Auméntela para obtener superpíxeles más cuadrados.</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Bandas</translation>
    </message>
    <message>
      <source>The bands to use. If empty: all but a transparency band, or those that a saved model was trained on.</source>
      <translation>Las bandas que se usan. Si se deja vacío: todas menos la de transparencia, o aquellas con las que se entrenó el modelo guardado.</translation>
    </message>
    <message>
      <source>Leave out a flat border</source>
      <translation>Excluir un borde uniforme</translation>
    </message>
    <message>
      <source>Read fill round the image that is not tagged as nodata, such as a mosaic's black collar, as nodata.</source>
      <translation>Lee como sin datos el relleno no declarado que rodea la imagen, como el marco negro de un mosaico.</translation>
    </message>
    <message>
      <source>More bands</source>
      <translation>Más bandas</translation>
    </message>
    <message>
      <source>Rasters of further bands, such as near-infrared, on any grid and in any CRS.</source>
      <translation>Rásteres con más bandas, como el infrarrojo cercano, en cualquier malla y SRC.</translation>
    </message>
    <message>
      <source>Height model</source>
      <translation>Modelo de alturas</translation>
    </message>
    <message>
      <source>A surface or canopy model in metres, on any grid. Its gaps leave no holes in the map.</source>
      <translation>Un modelo de superficie o de dosel en metros, en cualquier malla. Sus lagunas no dejan huecos en el mapa.</translation>
    </message>
    <message>
      <source>Terrain model</source>
      <translation>Modelo del terreno</translation>
    </message>
    <message>
      <source>Subtracted from the height model. Without it, height is measured from the lowest ground nearby.</source>
      <translation>Se resta del modelo de alturas. Sin él, la altura se mide desde el suelo más bajo de los alrededores.</translation>
    </message>
    <message>
      <source>Match exposure</source>
      <translation>Igualar la exposición</translation>
    </message>
    <message>
      <source>Even out the brightness of images taken in unlike light. It can harm where their ground differs. A model that was trained with it always uses it.</source>
      <translation>Iguala el brillo de imágenes tomadas con distinta luz. Puede perjudicar si su terreno difiere. Un modelo entrenado así lo usa siempre.</translation>
    </message>
    <message>
      <source>Pixel size in metres (0 = the image's)</source>
      <translation>Tamaño de píxel en metros (0 = el de la imagen)</translation>
    </message>
    <message>
      <source>Work, and write the map, at this size. Twice the size leaves a quarter of the pixels to work on. A model that was trained with one uses it by default.</source>
      <translation>Trabaja, y escribe el mapa, a este tamaño. El doble de tamaño deja la cuarta parte de los píxeles por procesar. Un modelo entrenado con uno lo usa por defecto.</translation>
    </message>
    <message>
      <source>GROUND is subtracted from HEIGHT, which is missing. Give the surface model as HEIGHT.</source>
      <translation>GROUND se resta de HEIGHT, que falta. Indique el modelo de superficie en HEIGHT.</translation>
    </message>
    <message>
      <source>More training images</source>
      <translation>Más imágenes de entrenamiento</translation>
    </message>
    <message>
      <source>Other images with the same bands on which training features lie. One model learns from them all.</source>
      <translation>Otras imágenes con las mismas bandas sobre las que hay objetos de entrenamiento. Un solo modelo aprende de todas.</translation>
    </message>
    <message>
      <source>Area to map</source>
      <translation>Zona que cartografiar</translation>
    </message>
    <message>
      <source>Map only inside these polygons, or where this raster is not 0; the rest becomes nodata. Training features outside it are still used.</source>
      <translation>Cartografiar solo dentro de estos polígonos, o donde este ráster no sea 0; el resto queda sin datos. Los objetos de entrenamiento que queden fuera se usan igualmente.</translation>
    </message>
    <message>
      <source>Crop to the area to map</source>
      <translation>Recortar al área que se cartografía</translation>
    </message>
    <message>
      <source>Write only the part of the image's grid that holds the area, so that time and size go with that part.</source>
      <translation>Escribe solo la parte de la cuadrícula de la imagen que contiene el área, de modo que el tiempo y el tamaño dependan de esa parte.</translation>
    </message>
    <message>
      <source>Fixes</source>
      <translation>Retoques</translation>
    </message>
    <message>
      <source>Features that give their pixels a class on the finished map, and teach nothing. Their class is a code or a name, in a field named like the class field, or else “code”, “class” or “name”.</source>
      <translation>Objetos que dan una clase a sus píxeles en el mapa terminado, sin enseñar nada. Su clase es un código o un nombre, en un campo llamado como el campo de clase o, si no, «code», «class» o «name».</translation>
    </message>
    <message>
      <source>Threads (0 = all cores)</source>
      <translation>Hilos (0 = todos los núcleos)</translation>
    </message>
    <message>
      <source>How many tiles are worked on at once. It is lowered to fit the cores and the free memory.</source>
      <translation>Cuántas teselas se procesan a la vez. Se reduce según los núcleos y la memoria libre.</translation>
    </message>
    <message>
      <source>Tile size (0 = automatic)</source>
      <translation>Tamaño de tesela (0 = automático)</translation>
    </message>
    <message>
      <source>The side of a tile in pixels, rounded up to a multiple of 16. Smaller tiles need less memory.</source>
      <translation>El lado de una tesela en píxeles, redondeado al alza a un múltiplo de 16. Las teselas más pequeñas necesitan menos memoria.</translation>
    </message>
    <message>
      <source>The same seed gives the same map, on any number of threads.</source>
      <translation>La misma semilla da el mismo mapa, con cualquier número de hilos.</translation>
    </message>
    <message>
      <source>{name} takes at most {limit} rasters. Join them in a virtual raster.</source>
      <translation>{name} admite como máximo {limit} rásteres. Únalos en un ráster virtual.</translation>
    </message>
    <message>
      <source>As published</source>
      <translation>Tal como se publicó</translation>
    </message>
    <message>
      <source>Give every setting that is left at its default the paper's value, or the nearest that is possible. The log lists them. It is often slower and less accurate.</source>
      <translation>Da a cada ajuste que conserve su valor predeterminado el valor del artículo, o el más cercano posible. El registro los enumera. Suele ser más lento y menos exacto.</translation>
    </message>
    <message>
      <source>Largest object</source>
      <translation>Objeto más grande</translation>
    </message>
    <message>
      <source>Shapes are measured up to this width in pixels; wider ones just count as large. Raise it for very fine images, at some cost in time.</source>
      <translation>Las formas se miden hasta esta anchura en píxeles; las más anchas cuentan simplemente como grandes. Auméntela para imágenes muy finas, a costa de algo de tiempo.</translation>
    </message>
    <message>
      <source>Most bands for shapes</source>
      <translation>Máximo de bandas para las formas</translation>
    </message>
    <message>
      <source>Shapes are found in each band. An image with more bands than this is first reduced to this many principal components.</source>
      <translation>Las formas se buscan en cada banda. Una imagen con más bandas se reduce antes a este número de componentes principales.</translation>
    </message>
    <message>
      <source>Mean-shift spatial radius</source>
      <translation>Radio espacial de mean shift</translation>
    </message>
    <message>
      <source>How far, in pixels, mean shift looks around each pixel.</source>
      <translation>Hasta dónde, en píxeles, mira mean shift alrededor de cada píxel.</translation>
    </message>
    <message>
      <source>Mean-shift colour radius</source>
      <translation>Radio de color de mean shift</translation>
    </message>
    <message>
      <source>Colours closer than this, in standard deviations of the image, flow together. Raise it for larger regions.</source>
      <translation>Los colores más próximos que esto, en desviaciones típicas de la imagen, se funden. Auméntelo para obtener regiones más grandes.</translation>
    </message>
    <message>
      <source>Smallest region</source>
      <translation>Región más pequeña</translation>
    </message>
    <message>
      <source>Mean-shift regions of fewer pixels than this join their most similar neighbour.</source>
      <translation>Las regiones de mean shift con menos píxeles que esto se unen a su vecina más parecida.</translation>
    </message>
    <message>
      <source>Largest region</source>
      <translation>Región más grande</translation>
    </message>
    <message>
      <source>Mean-shift regions are divided so that none is much wider than this, in pixels, even if that leaves one under the smallest size.</source>
      <translation>Las regiones de mean shift se dividen para que ninguna sea mucho más ancha que esto, en píxeles, aunque alguna quede por debajo del tamaño mínimo.</translation>
    </message>
    <message>
      <source>Most bands</source>
      <translation>Máximo de bandas</translation>
    </message>
    <message>
      <source>An image with more bands than this is first reduced to this many principal components.</source>
      <translation>Una imagen con más bandas se reduce antes a este número de componentes principales.</translation>
    </message>
    <message>
      <source>The typical width of a superpixel, in pixels.</source>
      <translation>La anchura típica de un superpíxel, en píxeles.</translation>
    </message>
    <message>
      <source>Texture window radius</source>
      <translation>Radio de la ventana de textura</translation>
    </message>
    <message>
      <source>Co-occurrence texture is measured in a square that reaches this many pixels from its centre.</source>
      <translation>La textura de coocurrencia se mide en un cuadrado que se extiende este número de píxeles desde su centro.</translation>
    </message>
    <message>
      <source>Samples per class</source>
      <translation>Muestras por clase</translation>
    </message>
    <message>
      <source>The most training samples taken from each class, spread over its features. More is slower.</source>
      <translation>El máximo de muestras de entrenamiento que se toman de cada clase, repartidas entre sus objetos. Con más es más lento.</translation>
    </message>
    <message>
      <source>Python {version}, interpreter {path}, on {system}.</source>
      <translation>Python {version}, intérprete {path}, en {system}.</translation>
    </message>
    <message>
      <source>That environment is yours, so nothing is installed in it. Add what it lacks, or remove VHR_ENGINE.</source>
      <translation>Ese entorno es suyo, así que no se instala nada en él. Añada lo que le falta o elimine VHR_ENGINE.</translation>
    </message>
    <message>
      <source>VHR Land Cover is ready.</source>
      <translation>VHR Land Cover está listo.</translation>
    </message>
    <message>
      <source>VHR_ENGINE names an environment of yours. It will be checked, and nothing will be downloaded.</source>
      <translation>VHR_ENGINE indica un entorno suyo. Se comprobará y no se descargará nada.</translation>
    </message>
    <message>
      <source>VHR Land Cover needs some Python packages: about {wheels} MB to download, into your QGIS profile. If this QGIS turns out unable to use them, a private engine is downloaded instead: about {megabytes} MB more.</source>
      <translation>VHR Land Cover necesita algunos paquetes de Python: unos {wheels} MB de descarga, en su perfil de QGIS. Si resulta que este QGIS no puede usarlos, se descarga en su lugar un motor privado: unos {megabytes} MB más.</translation>
    </message>
    <message>
      <source>VHR Land Cover needs a private engine: a Python of its own, from conda-forge. It is about {megabytes} MB to download, and takes about {disk} MB in {path}.</source>
      <translation>VHR Land Cover necesita un motor privado: un Python propio, de conda-forge. Son unos {megabytes} MB de descarga y ocupa unos {disk} MB en {path}.</translation>
    </message>
    <message>
      <source>Pretrained network {name}: found in {path}.</source>
      <translation>Red preentrenada {name}: encontrada en {path}.</translation>
    </message>
    <message>
      <source>Pretrained network {name}: not downloaded, and only needed for pretrained features (WEIGHTS=true, {megabytes} MB).</source>
      <translation>Red preentrenada {name}: sin descargar; solo hace falta para las características preentrenadas (WEIGHTS=true, {megabytes} MB).</translation>
    </message>
    <message>
      <source>Private packages folder: {path}</source>
      <translation>Carpeta privada de paquetes: {path}</translation>
    </message>
    <message>
      <source>QGIS's own Python serves. To use the private engine, set the variable VHR_ENGINE to “private”.</source>
      <translation>El Python de QGIS sirve. Para usar el motor privado, dé a la variable VHR_ENGINE el valor «private».</translation>
    </message>
    <message>
      <source>VHR_ENGINE is “qgis”, but QGIS's own Python cannot serve. {cause}</source>
      <translation>VHR_ENGINE vale «qgis», pero el Python de QGIS no sirve. {cause}</translation>
    </message>
    <message>
      <source>QGIS's own Python cannot serve. {cause}</source>
      <translation>El Python de QGIS no sirve. {cause}</translation>
    </message>
    <message>
      <source>Run this again with “Install what is missing” (INSTALL=true) to repair the engine.</source>
      <translation>Vuelva a ejecutarlo con «Instalar lo que falta» (INSTALL=true) para reparar el motor.</translation>
    </message>
    <message>
      <source>The work is done in the engine {path}.</source>
      <translation>El trabajo se hace en el motor {path}.</translation>
    </message>
    <message>
      <source>It has no Python program in {path}, which is needed to check packages.</source>
      <translation>No tiene un programa de Python en {path}, necesario para comprobar los paquetes.</translation>
    </message>
    <message>
      <source>VHR_ENGINE is “{choice}”, where there is no Python. Set it to a Python program, the folder of an environment, “private” or “qgis”, or remove it.</source>
      <translation>VHR_ENGINE vale «{choice}», donde no hay ningún Python. Indique un programa de Python, la carpeta de un entorno, «private» o «qgis», o elimine la variable.</translation>
    </message>
    <message>
      <source>macOS may not let this application run the code that the plugin compiles.</source>
      <translation>Puede que macOS no deje a esta aplicación ejecutar el código que compila el complemento.</translation>
    </message>
    <message>
      <source>Making a private engine in {path}: about {megabytes} MB to download.</source>
      <translation>Creando un motor privado en {path}: unos {megabytes} MB de descarga.</translation>
    </message>
    <message>
      <source>PyMaxflow could not be installed. Everything works without it, but graph cuts are slower.</source>
      <translation>No se pudo instalar PyMaxflow. Todo funciona sin él, pero los cortes de grafos son más lentos.</translation>
    </message>
    <message>
      <source>There is no private engine in {path}.</source>
      <translation>No hay ningún motor privado en {path}.</translation>
    </message>
    <message>
      <source>Some of the engine's files are in use. Close QGIS, and delete {path}.</source>
      <translation>Algunos archivos del motor están en uso. Cierre QGIS y borre {path}.</translation>
    </message>
    <message>
      <source>The private engine was removed.</source>
      <translation>Se ha eliminado el motor privado.</translation>
    </message>
    <message>
      <source>Reading the list of packages of {channel}.</source>
      <translation>Leyendo la lista de paquetes de {channel}.</translation>
    </message>
    <message>
      <source>Downloading {count} packages: {megabytes} MB.</source>
      <translation>Descargando {count} paquetes: {megabytes} MB.</translation>
    </message>
    <message>
      <source>Unpacking.</source>
      <translation>Descomprimiendo.</translation>
    </message>
    <message>
      <source>Trying the engine.</source>
      <translation>Probando el motor.</translation>
    </message>
    <message>
      <source>Nothing was installed: the new engine cannot use {package} ({reason}).</source>
      <translation>No se instaló nada: el nuevo motor no puede usar {package} ({reason}).</translation>
    </message>
    <message>
      <source>The mirror “{mirror}” is neither a folder nor an address that begins with https://. Give the place that holds the folder “noarch” of its copy of conda-forge.</source>
      <translation>La réplica «{mirror}» no es una carpeta ni una dirección que empiece por https://. Indique el lugar que contiene la carpeta «noarch» de su copia de conda-forge.</translation>
    </message>
    <message>
      <source>Name a folder with a short path of plain letters in the variable VHR_DATA_FOLDER.</source>
      <translation>Indique en la variable VHR_DATA_FOLDER una carpeta de ruta corta y sin letras especiales.</translation>
    </message>
    <message>
      <source>Check the network, QGIS's proxy and the mirror (MIRROR), if you have named one.</source>
      <translation>Compruebe la red, el proxy de QGIS y la réplica (MIRROR), si ha indicado una.</translation>
    </message>
    <message>
      <source>The engine could not be made, and nothing was kept: {reason}

{remedy}</source>
      <translation>No se pudo crear el motor y no se ha conservado nada: {reason}

{remedy}</translation>
    </message>
    <message>
      <source>{package} {version}: found.</source>
      <translation>{package} {version}: encontrado.</translation>
    </message>
    <message>
      <source>{package}: not available, and only needed for clusters ({reason}).</source>
      <translation>{package}: no disponible; solo hace falta para clústeres ({reason}).</translation>
    </message>
    <message>
      <source>{package}: crashed in a trial ({reason}).</source>
      <translation>{package}: falló en una prueba ({reason}).</translation>
    </message>
    <message>
      <source>{package}: cannot be imported ({reason}).</source>
      <translation>{package}: no se puede importar ({reason}).</translation>
    </message>
    <message>
      <source>{package} {version}: too old; {least} or later is needed.</source>
      <translation>{package} {version}: demasiado antiguo; se necesita {least} o posterior.</translation>
    </message>
    <message>
      <source>It has no pip.</source>
      <translation>No tiene pip.</translation>
    </message>
    <message>
      <source>No releases of {packages} suit its Python {version} on {machine} with {pins}.</source>
      <translation>Ninguna versión de {packages} sirve para su Python {version} en {machine} con {pins}.</translation>
    </message>
    <message>
      <source>A fresh {package} crashed in a trial ({reason}).</source>
      <translation>Un {package} recién instalado falló en una prueba ({reason}).</translation>
    </message>
    <message>
      <source>A fresh {package} cannot be imported ({reason}).</source>
      <translation>No se puede importar un {package} recién instalado ({reason}).</translation>
    </message>
    <message>
      <source>Nothing was installed: {reason}

With a network connection, run these commands in a terminal (on Windows, the OSGeo4W Shell), then restart QGIS. Skip the first if you have pip.
{commands}</source>
      <translation>No se ha instalado nada: {reason}

Con conexión de red, ejecute estas órdenes en un terminal (en Windows, OSGeo4W Shell) y reinicie QGIS. Omita la primera si ya tiene pip.
{commands}</translation>
    </message>
    <message>
      <source>Downloading the installer micromamba from its makers: about {megabytes} MB.</source>
      <translation>Descargando el instalador micromamba de sus autores: unos {megabytes} MB.</translation>
    </message>
    <message>
      <source>Nothing was installed: the micromamba that arrived does not have the SHA-256 of its makers' release, and was not run. A proxy or a network's login page may have replaced it.</source>
      <translation>No se instaló nada: el micromamba recibido no tiene el SHA-256 de la versión de sus autores y no se ha ejecutado. Puede que un proxy o la página de acceso de una red lo haya sustituido.</translation>
    </message>
    <message>
      <source>Nothing was installed: the installer micromamba could not be downloaded ({reason}). Check the network and QGIS's proxy, or install micromamba yourself and name it in the variable MAMBA_EXE.</source>
      <translation>No se instaló nada: no se pudo descargar el instalador micromamba ({reason}). Compruebe la red y el proxy de QGIS, o instale micromamba usted mismo e indíquelo en la variable MAMBA_EXE.</translation>
    </message>
    <message>
      <source>Run this again with “Install what is missing” (INSTALL=true), or run these commands:
{commands}</source>
      <translation>Vuelva a ejecutarlo con «Instalar lo que falta» (INSTALL=true), o ejecute estas órdenes:
{commands}</translation>
    </message>
    <message>
      <source>Restart QGIS to finish the installation.</source>
      <translation>Reinicie QGIS para terminar la instalación.</translation>
    </message>
    <message>
      <source>Installing {packages}. This can take a few minutes.</source>
      <translation>Instalando {packages}. Puede tardar unos minutos.</translation>
    </message>
    <message>
      <source>The private engine is not installed. Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true) to download it: about {megabytes} MB.</source>
      <translation>El motor privado no está instalado. Ejecute «Comprobar la instalación» (vhr:checksetup) con «Instalar lo que falta» (INSTALL=true) para descargarlo: unos {megabytes} MB.</translation>
    </message>
    <message>
      <source>QGIS's own Python cannot run VHR Land Cover. {cause} Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true) to download a private engine: about {megabytes} MB.</source>
      <translation>El Python de QGIS no puede ejecutar VHR Land Cover. {cause} Ejecute «Comprobar la instalación» (vhr:checksetup) con «Instalar lo que falta» (INSTALL=true) para descargar un motor privado: unos {megabytes} MB.</translation>
    </message>
    <message>
      <source>The Python package {package} crashed in a trial ({reason}). Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>El paquete de Python {package} falló en una prueba ({reason}). Ejecute «Comprobar la instalación» (vhr:checksetup) con «Instalar lo que falta» (INSTALL=true).</translation>
    </message>
    <message>
      <source>The system does not let it run the code that {package} compiles.</source>
      <translation>El sistema no le permite ejecutar el código que compila {package}.</translation>
    </message>
    <message>
      <source>macOS does not let it load {package}, which QGIS's makers have not signed.</source>
      <translation>macOS no le permite cargar {package}, que los autores de QGIS no han firmado.</translation>
    </message>
    <message>
      <source>It comes with {package} {version}, and {least} or later is needed.</source>
      <translation>Incluye {package} {version}, y se necesita {least} o posterior.</translation>
    </message>
    <message>
      <source>The Python package {package} is version {version}, and {least} or later is needed. Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>El paquete de Python {package} tiene la versión {version}, y se necesita {least} o posterior. Ejecute «Comprobar la instalación» (vhr:checksetup) con «Instalar lo que falta» (INSTALL=true).</translation>
    </message>
    <message>
      <source>The Python package {package} cannot be imported ({reason}). Run “Check setup” (vhr:checksetup) with “Install what is missing” (INSTALL=true).</source>
      <translation>No se puede importar el paquete de Python {package} ({reason}). Ejecute «Comprobar la instalación» (vhr:checksetup) con «Instalar lo que falta» (INSTALL=true).</translation>
    </message>
    <message>
      <source>Its own {package} cannot be imported ({reason}).</source>
      <translation>No se puede importar su propio {package} ({reason}).</translation>
    </message>
    <message>
      <source>Its Python program does not start ({reason}).</source>
      <translation>Su programa de Python no arranca ({reason}).</translation>
    </message>
    <message>
      <source>The weights of the pretrained network {name} ({megabytes} MB) are missing or damaged in {path}. In QGIS, run “Check setup” with “Download the pretrained network”. In a terminal, run “qgis_process run vhr:checksetup -- WEIGHTS=true”. In Python, call vhr_landcover.download_weights().</source>
      <translation>Los pesos de la red preentrenada {name} ({megabytes} MB) faltan o están dañados en {path}. En QGIS, ejecute «Comprobar la instalación» con «Descargar la red preentrenada». En un terminal, ejecute «qgis_process run vhr:checksetup -- WEIGHTS=true». En Python, llame a vhr_landcover.download_weights().</translation>
    </message>
    <message>
      <source>There is no {file} in {path}. Choose the folder that holds that file of {name}.</source>
      <translation>No hay ningún {file} en {path}. Elija la carpeta que contiene ese archivo de {name}.</translation>
    </message>
    <message>
      <source>Downloading {name} from Hugging Face: {megabytes} MB.</source>
      <translation>Descargando {name} de Hugging Face: {megabytes} MB.</translation>
    </message>
    <message>
      <source>Downloading needs a Python package. Install it with: pip install "{package}"</source>
      <translation>La descarga necesita un paquete de Python. Instálelo con: pip install "{package}"</translation>
    </message>
    <message>
      <source>The weights could not be downloaded: {reason}

Check the network and the proxy. Or get {file} of {name} from Hugging Face by other means, and choose its folder (WEIGHTS_FOLDER).</source>
      <translation>No se pudieron descargar los pesos: {reason}

Compruebe la red y el proxy. O consiga por otros medios el archivo {file} de {name} en Hugging Face y elija su carpeta (WEIGHTS_FOLDER).</translation>
    </message>
    <message>
      <source>{path} is not the file of {name} that is needed, which has {megabytes} MB and the SHA-256 {digest}. It is incomplete, unreadable or another one, and was not kept.</source>
      <translation>{path} no es el archivo de {name} que se necesita, que tiene {megabytes} MB y el SHA-256 {digest}. Está incompleto, es ilegible o es otro, y no se ha conservado.</translation>
    </message>
    <message>
      <source>Nothing was installed in {path}: {reason}. Check its permissions and free space, or name another folder in the variable VHR_DATA_FOLDER.</source>
      <translation>No se instaló nada en {path}: {reason}. Compruebe sus permisos y el espacio libre, o indique otra carpeta en la variable VHR_DATA_FOLDER.</translation>
    </message>
    <message>
      <source>Nothing was installed: {needed} MB are needed in {path}, and {free} MB are free. Make room, or name another folder in the variable VHR_DATA_FOLDER.</source>
      <translation>No se instaló nada: hacen falta {needed} MB en {path} y hay {free} MB libres. Libere espacio o indique otra carpeta en la variable VHR_DATA_FOLDER.</translation>
    </message>
    <message>
      <source>Another installation is at work in {path}. Waiting for it to end.</source>
      <translation>Hay otra instalación en curso en {path}. Esperando a que termine.</translation>
    </message>
    <message>
      <source>Map the whole image first, or add a class map to the project.</source>
      <translation>Cartografíe antes toda la imagen, o añada un mapa de clases al proyecto.</translation>
    </message>
    <message>
      <source>Label random points, with the map hidden, to learn how accurate it is.</source>
      <translation>Etiquete puntos aleatorios, con el mapa oculto, para conocer su exactitud.</translation>
    </message>
    <message>
      <source>All points are checked.</source>
      <translation>Todos los puntos están comprobados.</translation>
    </message>
    <message>
      <source>Point {number} of {count}: what has changed at the centre of the ring? D flips the date.</source>
      <translation>Punto {number} de {count}: ¿qué ha cambiado en el centro del anillo? D alterna la fecha.</translation>
    </message>
    <message>
      <source>Point {number} of {count}: what is at the centre of the ring?</source>
      <translation>Punto {number} de {count}: ¿qué hay en el centro del aro?</translation>
    </message>
    <message>
      <source>New sample</source>
      <translation>Nueva muestra</translation>
    </message>
    <message>
      <source>Showing the later date (D)</source>
      <translation>Se muestra la fecha posterior (D)</translation>
    </message>
    <message>
      <source>Showing the earlier date (D)</source>
      <translation>Se muestra la fecha anterior (D)</translation>
    </message>
    <message>
      <source>Pause</source>
      <translation>Pausa</translation>
    </message>
    <message>
      <source>Start checking</source>
      <translation>Empezar a comprobar</translation>
    </message>
    <message>
      <source>Go on checking</source>
      <translation>Seguir comprobando</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Puntos</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>Número</translation>
    </message>
    <message>
      <source>Cannot tell (0)</source>
      <translation>No se sabe (0)</translation>
    </message>
    <message>
      <source>Another class…</source>
      <translation>Otra clase…</translation>
    </message>
    <message>
      <source>← Back</source>
      <translation>← Atrás</translation>
    </message>
    <message>
      <source>Forward →</source>
      <translation>Adelante →</translation>
    </message>
    <message>
      <source>A class that the map lacks</source>
      <translation>Una clase que falta en el mapa</translation>
    </message>
    <message>
      <source>Labelled: {labelled}. Cannot tell: {unsure}.</source>
      <translation>Etiquetados: {labelled}. No se sabe: {unsure}.</translation>
    </message>
    <message>
      <source>Accuracy: {value}%, and with 95% confidence from {low}% to {high}%.</source>
      <translation>Exactitud: {value} %, y con una confianza del 95 %, del {low} % al {high} %.</translation>
    </message>
    <message>
      <source>Install</source>
      <translation>Instalar</translation>
    </message>
    <message>
      <source>It needs no administrator, and changes none of QGIS's own packages.</source>
      <translation>No necesita permisos de administrador ni cambia ninguno de los paquetes de QGIS.</translation>
    </message>
    <message>
      <source>Pretrained features need the network {name}, by Meta (Apache 2.0 licence). Download it from Hugging Face? It has {megabytes} MB, and then works offline. Nothing of yours is sent.</source>
      <translation>Las características preentrenadas necesitan la red {name}, de Meta (licencia Apache 2.0). ¿Descargarla de Hugging Face? Ocupa {megabytes} MB y después funciona sin conexión. No se envía nada suyo.</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>Descargar</translation>
    </message>
    <message>
      <source>I have them in a folder…</source>
      <translation>Los tengo en una carpeta…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>The folder that holds {file}</source>
      <translation>La carpeta que contiene {file}</translation>
    </message>
    <message>
      <source>Only what lies inside is mapped. Strokes outside it still teach.</source>
      <translation>Solo se cartografía lo que queda dentro. Los trazos de fuera siguen enseñando.</translation>
    </message>
    <message>
      <source>Draw a boundary</source>
      <translation>Dibujar un límite</translation>
    </message>
    <message>
      <source>The whole image</source>
      <translation>Toda la imagen</translation>
    </message>
    <message>
      <source>{count} selected in {layer}</source>
      <translation>Selección de {layer} ({count})</translation>
    </message>
    <message>
      <source>Current view</source>
      <translation>Vista actual</translation>
    </message>
    <message>
      <source>Capture what the map shows</source>
      <translation>Capturar lo que muestra el mapa</translation>
    </message>
    <message>
      <source>Drag a box</source>
      <translation>Trazar un recuadro</translation>
    </message>
    <message>
      <source>Capture a box that you drag on the map</source>
      <translation>Capturar un recuadro que usted traza en el mapa</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automático</translation>
    </message>
    <message>
      <source>Capture this area</source>
      <translation>Capturar esta área</translation>
    </message>
    <message>
      <source>Finding the size…</source>
      <translation>Calculando el tamaño…</translation>
    </message>
    <message>
      <source>The image is saved as {path}. Type the name of a class, and press Enter.</source>
      <translation>La imagen se guardó como {path}. Escriba el nombre de una clase y pulse Intro.</translation>
    </message>
    <message>
      <source>New class</source>
      <translation>Nueva clase</translation>
    </message>
    <message>
      <source>Rename the class</source>
      <translation>Renombrar la clase</translation>
    </message>
    <message>
      <source>Change the class's colour</source>
      <translation>Cambiar el color de la clase</translation>
    </message>
    <message>
      <source>Merge the class into another</source>
      <translation>Fusionar la clase con otra</translation>
    </message>
    <message>
      <source>Delete the class and its features</source>
      <translation>Eliminar la clase y sus objetos</translation>
    </message>
    <message>
      <source>Add the class</source>
      <translation>Añadir la clase</translation>
    </message>
    <message>
      <source>Start from a copy of the last strokes</source>
      <translation>Empezar con una copia de los últimos trazos</translation>
    </message>
    <message>
      <source>One class against the rest…</source>
      <translation>Una clase frente al resto…</translation>
    </message>
    <message>
      <source>Find all of one thing, such as solar panels, with two brushes: this, and not this.</source>
      <translation>Encuentre todo lo de un tipo, como paneles solares, con dos pinceles: esto, y lo que no lo es.</translation>
    </message>
    <message>
      <source>Giving the rest its own classes often finds it better.</source>
      <translation>Dar al resto sus propias clases suele encontrarlo mejor.</translation>
    </message>
    <message>
      <source>Key</source>
      <translation>Tecla</translation>
    </message>
    <message>
      <source>One class against the rest</source>
      <translation>Una clase frente al resto</translation>
    </message>
    <message>
      <source>What do you want to find?</source>
      <translation>¿Qué quiere encontrar?</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Nombre</translation>
    </message>
    <message>
      <source>“{name}” goes, and its strokes join this class, which remains:</source>
      <translation>«{name}» desaparece, y sus trazos pasan a esta clase, que permanece:</translation>
    </message>
    <message>
      <source>Brush</source>
      <translation>Pincel</translation>
    </message>
    <message>
      <source>Paint the chosen class (B)</source>
      <translation>Pintar la clase elegida (B)</translation>
    </message>
    <message>
      <source>Polygon</source>
      <translation>Polígono</translation>
    </message>
    <message>
      <source>Drag round an area, or click its corners and right-click (P)</source>
      <translation>Rodee una zona arrastrando, o pulse en sus esquinas y haga clic derecho (P)</translation>
    </message>
    <message>
      <source>Patch</source>
      <translation>Mancha</translation>
    </message>
    <message>
      <source>Click a patch of the map to give it the chosen class, only here (C)</source>
      <translation>Haga clic en una mancha del mapa para darle la clase elegida, solo aquí (C)</translation>
    </message>
    <message>
      <source>Eraser</source>
      <translation>Goma</translation>
    </message>
    <message>
      <source>Rub out strokes or, while fixing, fixes (E)</source>
      <translation>Borrar trazos o, al retocar, retoques (E)</translation>
    </message>
    <message>
      <source>Teach</source>
      <translation>Enseñar</translation>
    </message>
    <message>
      <source>A stroke mends the map wherever it looks alike (F)</source>
      <translation>Un trazo corrige el mapa en todo lo que se le parece (F)</translation>
    </message>
    <message>
      <source>Fix only here</source>
      <translation>Retocar solo aquí</translation>
    </message>
    <message>
      <source>A fix changes its own pixels and nothing else (F)</source>
      <translation>Un retoque cambia sus propios píxeles y nada más (F)</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Deshacer</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Rehacer</translation>
    </message>
    <message>
      <source>In screen pixels. The keys + and - change it.</source>
      <translation>En píxeles de pantalla. Las teclas + y - lo cambian.</translation>
    </message>
    <message>
      <source>Live preview</source>
      <translation>Vista previa</translation>
    </message>
    <message>
      <source>Opacity</source>
      <translation>Opacidad</translation>
    </message>
    <message>
      <source>Brush size</source>
      <translation>Grosor</translation>
    </message>
    <message>
      <source>Map the whole image</source>
      <translation>Cartografiar toda la imagen</translation>
    </message>
    <message>
      <source>Choose the map's file</source>
      <translation>Elegir el archivo del mapa</translation>
    </message>
    <message>
      <source>Map with the kept model</source>
      <translation>Usar el modelo guardado</translation>
    </message>
    <message>
      <source>Keep the model with the map</source>
      <translation>Guardar el modelo con el mapa</translation>
    </message>
    <message>
      <source>Map with a model's file…</source>
      <translation>Cartografiar con un archivo de modelo…</translation>
    </message>
    <message>
      <source>Models, for mapping other images</source>
      <translation>Modelos, para cartografiar otras imágenes</translation>
    </message>
    <message>
      <source>Map within the boundary</source>
      <translation>Cartografiar dentro del límite</translation>
    </message>
    <message>
      <source>The map is saved as {path}.</source>
      <translation>El mapa se ha guardado como {path}.</translation>
    </message>
    <message>
      <source>The map is saved as {path}. Its model is kept for other images.</source>
      <translation>El mapa se guardó como {path}. Su modelo se guarda para otras imágenes.</translation>
    </message>
    <message>
      <source>Polygons found: {count}. They are saved as {path}, beside the map.</source>
      <translation>Polígonos encontrados: {count}. Están guardados como {path}, junto al mapa.</translation>
    </message>
    <message>
      <source>Image files…</source>
      <translation>Archivos de imagen…</translation>
    </message>
    <message>
      <source>A folder of tiles…</source>
      <translation>Una carpeta de teselas…</translation>
    </message>
    <message>
      <source>The selected layers as one image</source>
      <translation>Las capas seleccionadas como una imagen</translation>
    </message>
    <message>
      <source>Open an image, or tiles as one</source>
      <translation>Abrir una imagen, o varias teselas como una</translation>
    </message>
    <message>
      <source>Open an image file</source>
      <translation>Abrir un archivo de imagen</translation>
    </message>
    <message>
      <source>Select two or more images, or their group, in the Layers panel.</source>
      <translation>Seleccione dos o más imágenes, o su grupo, en el panel Capas.</translation>
    </message>
    <message>
      <source>{path} is not an image that can be classified.</source>
      <translation>{path} no es una imagen que se pueda clasificar.</translation>
    </message>
    <message>
      <source>Zoom to the area to map, or drag a box round it, and capture it.</source>
      <translation>Acérquese al área que quiere cartografiar, o trace un recuadro, y captúrela.</translation>
    </message>
    <message>
      <source>Open an image or a folder of tiles, or add a web layer to the project.</source>
      <translation>Abra una imagen o una carpeta de teselas, o añada una capa web al proyecto.</translation>
    </message>
    <message>
      <source>Drag round the area to map, or click its corners and right-click.</source>
      <translation>Rodee el área arrastrando, o haga clic en sus esquinas y luego clic derecho.</translation>
    </message>
    <message>
      <source>Start from a copy of “{layer}”, or type the name of a class to start afresh.</source>
      <translation>Empiece con una copia de «{layer}», o escriba el nombre de una clase para empezar de cero.</translation>
    </message>
    <message>
      <source>Press “Map with the kept model”, or type the name of a class to draw on this image.</source>
      <translation>Pulse «Usar el modelo guardado», o escriba el nombre de una clase para dibujar en esta imagen.</translation>
    </message>
    <message>
      <source>Type the name of a class, such as water, and press Enter.</source>
      <translation>Escriba el nombre de una clase, como agua, y pulse Intro.</translation>
    </message>
    <message>
      <source>Add a second class and paint it. The map then appears.</source>
      <translation>Añada una segunda clase y píntela. Entonces aparece el mapa.</translation>
    </message>
    <message>
      <source>Now press 2, and paint several things that are not “{name}”.</source>
      <translation>Ahora pulse 2 y pinte varias cosas que no sean «{name}».</translation>
    </message>
    <message>
      <source>Paint a stroke on some “{name}” in the image.</source>
      <translation>Pinte en la imagen un trazo sobre algo de «{name}».</translation>
    </message>
    <message>
      <source>The hatched part is out of date, and is being mapped. You can go on painting.</source>
      <translation>La parte rayada está desfasada y se está cartografiando. Puede seguir pintando.</translation>
    </message>
    <message>
      <source>Paint, outline or click what is wrong. Nothing else will change.</source>
      <translation>Pinte, rodee o haga clic en lo que esté mal. Nada más cambiará.</translation>
    </message>
    <message>
      <source>Paint where the map is wrong. Hold V to look beneath it.</source>
      <translation>Pinte donde el mapa falle. Mantenga V para ver debajo.</translation>
    </message>
    <message>
      <source>{width} × {height} pixels of {size} m: {area} ha, and about {bytes} MB.</source>
      <translation>{width} × {height} píxeles de {size} m: {area} ha y unos {bytes} MB.</translation>
    </message>
    <message>
      <source>Training</source>
      <translation>Entrenamiento</translation>
    </message>
    <message>
      <source>New layer</source>
      <translation>Nueva capa</translation>
    </message>
    <message>
      <source>Smoothing</source>
      <translation>Suavizado</translation>
    </message>
    <message>
      <source>More settings</source>
      <translation>Más ajustes</translation>
    </message>
    <message>
      <source>The image's own</source>
      <translation>El de la imagen</translation>
    </message>
    <message>
      <source>Raise it if the map is speckled, lower it if small objects vanish.</source>
      <translation>Auméntelo si el mapa está moteado; redúzcalo si desaparecen objetos pequeños.</translation>
    </message>
    <message>
      <source>Shade doubt</source>
      <translation>Marcar dudas</translation>
    </message>
    <message>
      <source>Mark where the classifier is less than 60% sure (D)</source>
      <translation>Marca dónde el clasificador está seguro a menos del 60 % (D)</translation>
    </message>
    <message>
      <source>Pretrained features (slower at first)</source>
      <translation>Red preentrenada (más lento al principio)</translation>
    </message>
    <message>
      <source>Usually a more accurate map. It costs a download of 88 MB, once, and about 10 seconds a million pixels, once for each image. You can draw meanwhile.</source>
      <translation>El mapa suele ser más exacto. Cuesta una descarga de 88 MB, una sola vez, y unos 10 segundos por millón de píxeles, una vez por imagen. Mientras tanto puede dibujar.</translation>
    </message>
    <message>
      <source>Find mislabelled features</source>
      <translation>Buscar objetos mal etiquetados</translation>
    </message>
    <message>
      <source>“{name}” looks like “{likelier}”</source>
      <translation>«{name}» parece «{likelier}»</translation>
    </message>
    <message>
      <source>None, among the classes with two features or more.</source>
      <translation>Ninguno, entre las clases con dos objetos o más.</translation>
    </message>
    <message>
      <source>Example image</source>
      <translation>Imagen de ejemplo</translation>
    </message>
    <message>
      <source>Example training</source>
      <translation>Entrenamiento de ejemplo</translation>
    </message>
    <message>
      <source>Draw a land-cover map…</source>
      <translation>Dibujar un mapa de cobertura del suelo…</translation>
    </message>
    <message>
      <source>Try the example…</source>
      <translation>Probar el ejemplo…</translation>
    </message>
    <message>
      <source>Install…</source>
      <translation>Instalar…</translation>
    </message>
    <message>
      <source>Draw</source>
      <translation>Dibujar</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Comprobar</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Resultados</translation>
    </message>
    <message>
      <source>Working…</source>
      <translation>Trabajando…</translation>
    </message>
    <message>
      <source>Some Python packages are needed first.</source>
      <translation>Antes hacen falta algunos paquetes de Python.</translation>
    </message>
    <message>
      <source>Out of date</source>
      <translation>Desfasado</translation>
    </message>
    <message>
      <source>Doubtful</source>
      <translation>Dudoso</translation>
    </message>
    <message>
      <source>There is no map to click on yet.</source>
      <translation>Aún no hay mapa en el que hacer clic.</translation>
    </message>
    <message>
      <source>The stroke lies outside the image.</source>
      <translation>El trazo queda fuera de la imagen.</translation>
    </message>
    <message>
      <source>The map is not ready there. Zoom in, and wait until it is no longer hatched.</source>
      <translation>El mapa no está listo ahí. Acérquese y espere a que deje de estar rayado.</translation>
    </message>
    <message>
      <source>The patch may go on further than it was fixed. Pan there, and click again.</source>
      <translation>La mancha puede seguir más allá de lo retocado. Desplácese allí y haga clic de nuevo.</translation>
    </message>
    <message>
      <source>Learning…</source>
      <translation>Aprendiendo…</translation>
    </message>
    <message>
      <source>Running the pretrained network…</source>
      <translation>Ejecutando la red preentrenada…</translation>
    </message>
    <message>
      <source>Checking each feature against the others…</source>
      <translation>Contrastando cada objeto con los demás…</translation>
    </message>
    <message>
      <source>Sketching the map…</source>
      <translation>Esbozando el mapa…</translation>
    </message>
    <message>
      <source>Opening the image…</source>
      <translation>Abriendo la imagen…</translation>
    </message>
    <message>
      <source>Mapping the view…</source>
      <translation>Cartografiando la vista…</translation>
    </message>
    <message>
      <source>The engine had been stopped, so another was started. Nothing is lost.</source>
      <translation>El motor se había detenido, así que se inició otro. No se ha perdido nada.</translation>
    </message>
    <message>
      <source>Getting ready. The first time, this takes up to half a minute…</source>
      <translation>Preparándose. La primera vez tarda hasta medio minuto…</translation>
    </message>
    <message>
      <source>Change since an earlier map</source>
      <translation>Cambio desde un mapa anterior</translation>
    </message>
    <message>
      <source>Map the change</source>
      <translation>Mapear el cambio</translation>
    </message>
    <message>
      <source>Check it</source>
      <translation>Comprobarlo</translation>
    </message>
    <message>
      <source>Estimate the true changed area.</source>
      <translation>Estimar el área cambiada real.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Ninguna</translation>
    </message>
    <message>
      <source>Measure the cover</source>
      <translation>Medir la cobertura</translation>
    </message>
    <message>
      <source>The boundary has changed since this map was made. Map again on the Draw page, to keep to it.</source>
      <translation>El límite ha cambiado desde que se hizo este mapa. Vuelva a cartografiar en la página Dibujar para ajustarse a él.</translation>
    </message>
    <message>
      <source>Choose a map, and then what you want from it. For change, choose the later map.</source>
      <translation>Elija un mapa y luego lo que quiere obtener de él. Para el cambio, elija el mapa posterior.</translation>
    </message>
    <message>
      <source>Polygons</source>
      <translation>Polígonos</translation>
    </message>
    <message>
      <source>Smallest</source>
      <translation>Mínimo</translation>
    </message>
    <message>
      <source>Simplify</source>
      <translation>Simplificar</translation>
    </message>
    <message>
      <source>Make the polygons</source>
      <translation>Crear los polígonos</translation>
    </message>
    <message>
      <source>All</source>
      <translation>Todas</translation>
    </message>
    <message>
      <source>The result is saved as {path}.</source>
      <translation>El resultado se guardó como {path}.</translation>
    </message>
    <message>
      <source>The boundary lies outside the image.</source>
      <translation>El límite queda fuera de la imagen.</translation>
    </message>
    <message>
      <source>Choose an image first.</source>
      <translation>Elija antes una imagen.</translation>
    </message>
    <message>
      <source>The boundary “{layer}” cannot be read. Choose another.</source>
      <translation>No se puede leer el límite «{layer}». Elija otro.</translation>
    </message>
    <message>
      <source>A boundary has at most {limit} polygons. Select or filter those that you need.</source>
      <translation>Un límite tiene como máximo {limit} polígonos. Seleccione o filtre los que necesite.</translation>
    </message>
    <message>
      <source>The panel checks at most {limit} points. Draw a smaller sample.</source>
      <translation>El panel comprueba como máximo {limit} puntos. Sortee una muestra menor.</translation>
    </message>
    <message>
      <source>“{layer}” lacks the points or the fields that “Draw random points to check” writes.</source>
      <translation>A «{layer}» le faltan los puntos o los campos que escribe «Sortear puntos para comprobar».</translation>
    </message>
    <message>
      <source>The field “{name}” has more than {limit} different values. Choose the field that holds the class.</source>
      <translation>El campo «{name}» tiene más de {limit} valores distintos. Elija el campo que contiene la clase.</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Otros</translation>
    </message>
    <message>
      <source>Each stroke on “{layer}” learns the whole map anew. To keep the map steady, give the layer a whole-number field named “{name}”.</source>
      <translation>Cada trazo en «{layer}» vuelve a aprender todo el mapa. Para que el mapa se mantenga estable, añada a la capa un campo de números enteros llamado «{name}».</translation>
    </message>
    <message>
      <source>The panel takes at most {limit} features. Filter the layer, or run “Classify (recommended)” on it.</source>
      <translation>El panel admite como máximo {limit} objetos. Filtre la capa, o ejecute con ella «Clasificar (recomendado)».</translation>
    </message>
    <message>
      <source>The layer “{layer}” has no field for the class. Add one to it.</source>
      <translation>La capa «{layer}» no tiene un campo para la clase. Añádale uno.</translation>
    </message>
    <message>
      <source>Strokes need a polygon layer. Edit this one with QGIS's tools, or choose “New layer”.</source>
      <translation>Los trazos requieren una capa de polígonos. Edite esta con las herramientas de QGIS, o elija «Nueva capa».</translation>
    </message>
    <message>
      <source>The model {path} is gone. Map its image again, or choose a model's file.</source>
      <translation>El modelo {path} ya no está. Vuelva a cartografiar su imagen, o elija un archivo de modelo.</translation>
    </message>
    <message>
      <source>The model {path} has been replaced since this project kept it.</source>
      <translation>El modelo {path} se ha sustituido desde que este proyecto lo guardó.</translation>
    </message>
    <message>
      <source>“{layer}” is lost when QGIS quits. Save it to a file to keep it.</source>
      <translation>«{layer}» se pierde al cerrar QGIS. Guárdela en un archivo para conservarla.</translation>
    </message>
    <message>
      <source>{old} is another project's, or read-only, and stays as it is. Your work goes on in {new}.</source>
      <translation>{old} es de otro proyecto, o de solo lectura, y queda como está. Su trabajo sigue en {new}.</translation>
    </message>
    <message>
      <source>The layer “{layer}” cannot be edited. Save it as a GeoPackage, and choose that.</source>
      <translation>La capa «{layer}» no se puede editar. Guárdela como GeoPackage y elija este.</translation>
    </message>
    <message>
      <source>The change is not saved yet, because QGIS would save your edits of {layers} with it. It stays among the layer's edits.</source>
      <translation>El cambio aún no está guardado, porque QGIS guardaría con él sus ediciones de {layers}. Queda entre las ediciones de la capa.</translation>
    </message>
    <message>
      <source>The change is not saved yet: {reason}. It stays among the layer's edits.</source>
      <translation>El cambio aún no está guardado: {reason}. Queda entre las ediciones de la capa.</translation>
    </message>
    <message>
      <source>Add a class first: type its name and press Enter.</source>
      <translation>Añada antes una clase: escriba su nombre y pulse Intro.</translation>
    </message>
    <message>
      <source>The map has no “{name}” yet. Teach it with a stroke first.</source>
      <translation>El mapa aún no tiene «{name}». Enséñelo antes con un trazo.</translation>
    </message>
    <message>
      <source>not {name}</source>
      <translation>no {name}</translation>
    </message>
    <message>
      <source>There can be at most {limit} classes.</source>
      <translation>Puede haber como máximo {limit} clases.</translation>
    </message>
    <message>
      <source>A class name here must have from 1 to {limit} characters.</source>
      <translation>Aquí un nombre de clase debe tener de 1 a {limit} caracteres.</translation>
    </message>
    <message>
      <source>There is a class “{name}” already. To join two classes, use Merge.</source>
      <translation>Ya existe una clase «{name}». Para unir dos clases, use Fusionar.</translation>
    </message>
    <message>
      <source>A provider's terms may forbid saving or tracing its imagery.</source>
      <translation>Las condiciones de un proveedor pueden prohibir guardar o digitalizar sus imágenes.</translation>
    </message>
    <message>
      <source>The layer gave no imagery for this area. Check that QGIS shows it there, and that its key or login is valid.</source>
      <translation>La capa no dio imágenes de esta área. Compruebe que QGIS la muestra allí y que su clave o su acceso son válidos.</translation>
    </message>
    <message>
      <source>The area lies outside the layer. Check the extent and its CRS.</source>
      <translation>El área queda fuera de la capa. Compruebe la extensión y su SRC.</translation>
    </message>
    <message>
      <source>The area has {count} megapixels at {size} m, and the limit is {limit}. Choose a smaller area or larger pixels.</source>
      <translation>El área tiene {count} megapíxeles a {size} m, y el límite es {limit}. Elija un área menor o píxeles mayores.</translation>
    </message>
    <message>
      <source>The service does not answer. Check the network and QGIS's proxy, and try again.</source>
      <translation>El servicio no responde. Compruebe la red y el proxy de QGIS, y vuelva a intentarlo.</translation>
    </message>
    <message>
      <source>The layer holds complex values. Convert it to amplitude or intensity first.</source>
      <translation>La capa contiene valores complejos. Conviértala antes en amplitud o intensidad.</translation>
    </message>
    <message>
      <source>Saving {width} × {height} pixels of {size} m.</source>
      <translation>Guardando {width} × {height} píxeles de {size} m.</translation>
    </message>
    <message>
      <source>The layer's finest pixels here are of {size} m, so they are enlarged.</source>
      <translation>Los píxeles más finos de la capa aquí son de {size} m, así que se amplían.</translation>
    </message>
    <message>
      <source>The service's finer levels gave too little imagery here, or none.</source>
      <translation>Los niveles más finos del servicio dieron aquí pocas imágenes, o ninguna.</translation>
    </message>
    <message>
      <source>The service has no pixel size of its own. If you know that of its imagery, give it as PIXEL_SIZE.</source>
      <translation>El servicio no tiene un tamaño de píxel propio. Si conoce el de sus imágenes, indíquelo en PIXEL_SIZE.</translation>
    </message>
    <message>
      <source>Tiles that failed or are missing: {count} of {total}. They are nodata.</source>
      <translation>Teselas fallidas o ausentes: {count} de {total}. Quedan sin datos.</translation>
    </message>
    <message>
      <source>Tiles that show only a picture for “no imagery here”: {count} of {total}. They are nodata.</source>
      <translation>Teselas que solo muestran un aviso de «sin imágenes»: {count} de {total}. Quedan sin datos.</translation>
    </message>
    <message>
      <source>Tiles that are partly nodata: {count} of {total}.</source>
      <translation>Teselas en parte sin datos: {count} de {total}.</translation>
    </message>
    <message>
      <source>Tiles of one flat colour: {count} of {total}. They are kept as ground, such as water.</source>
      <translation>Teselas de un solo color liso: {count} de {total}. Se conservan como terreno, por ejemplo agua.</translation>
    </message>
    <message>
      <source>Only QGIS can read {path}, and there is no room for a temporary copy of {size} MB. Export the area that you need to GeoTIFF and use that instead.</source>
      <translation>Solo QGIS puede leer {path}, y no hay espacio para una copia temporal de {size} MB. Exporte a GeoTIFF la zona que necesite y use ese archivo.</translation>
    </message>
    <message>
      <source>The engine's Python, {path}, cannot use the package {package} ({reason}). Run “Check setup” (vhr:checksetup).</source>
      <translation>El Python del motor, {path}, no puede usar el paquete {package} ({reason}). Ejecute «Comprobar la instalación» (vhr:checksetup).</translation>
    </message>
  </context>
</TS>
