<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">255</MDI>
      <MDI key="STATISTICS_MEAN">138.12016734694</MDI>
      <MDI key="STATISTICS_MINIMUM">13</MDI>
      <MDI key="STATISTICS_STDDEV">62.672197694754</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
  <PAMRasterBand band="2">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">255</MDI>
      <MDI key="STATISTICS_MEAN">154.44465714286</MDI>
      <MDI key="STATISTICS_MINIMUM">36</MDI>
      <MDI key="STATISTICS_STDDEV">55.692739592254</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
  <PAMRasterBand band="3">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">255</MDI>
      <MDI key="STATISTICS_MEAN">143.52788979592</MDI>
      <MDI key="STATISTICS_MINIMUM">46</MDI>
      <MDI key="STATISTICS_STDDEV">36.584534784859</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
